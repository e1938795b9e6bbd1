package org.chargeby.server;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;
import org.chargeby.equipment.Pem;
import org.chargeby.input.Refusal;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/**
 * A second port, on which everything is served over TLS.
 *
 * @param files each with a private key and its chain of certificates in PEM, one for each kind of key
 */
public record Tls(int port, List<Path> files) {
    private static final long LARGEST_FILE = 1 << 20;

    /** With AEAD and forward secrecy first. OCPP also requires the last two, which are all that some chargers know. */
    private static final String[] SUITES = {
        "TLS_AES_.*",
        "TLS_CHACHA20_.*",
        "TLS_ECDHE_.*_(GCM|POLY1305)_.*",
        "TLS_RSA_WITH_AES_256_GCM_SHA384",
        "TLS_RSA_WITH_AES_128_GCM_SHA256"
    };

    /** Clients are asked for a certificate from one of the {@code authorities}. */
    ServerConnector connector(
            Server server, HttpConfiguration plain, String bind, Supplier<List<X509Certificate>> authorities) {
        SslContextFactory.Server factory = new SslContextFactory.Server();
        factory.setSslContext(context(authorities));
        factory.setIncludeProtocols("TLSv1.3", "TLSv1.2");
        factory.setExcludeCipherSuites();
        factory.setIncludeCipherSuites(SUITES);
        factory.setWantClientAuth(true);
        HttpConfiguration secure = new HttpConfiguration(plain);
        // Chargers often dial an address rather than the name in the certificate.
        secure.addCustomizer(new SecureRequestCustomizer(false));
        ServerConnector connector = new ServerConnector(server, factory, new HttpConnectionFactory(secure));
        connector.setHost(bind);
        connector.setPort(port);
        connector.setAcceptQueueSize(Backend.ACCEPT_QUEUE);
        return connector;
    }

    private SSLContext context(Supplier<List<X509Certificate>> authorities) {
        try {
            KeyStore keys = KeyStore.getInstance("PKCS12");
            keys.load(null, null);
            List<X509Certificate> own = new ArrayList<>();
            for (Path file : files) {
                own.add(load(file, keys));
            }
            KeyManagerFactory managers = KeyManagerFactory.getInstance("SunX509");
            managers.init(keys, new char[0]);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(managers.getKeyManagers(), new TrustManager[] {new CheckedLater(own, authorities)}, null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw Refusal.invalid("--tls-pem", "cannot be used: " + e.getMessage());
        }
    }

    private static X509Certificate load(Path file, KeyStore keys) throws GeneralSecurityException, IOException {
        if (!Files.isReadable(file) || !Files.isRegularFile(file) || Files.size(file) > LARGEST_FILE) {
            throw new IOException(file + " is not a readable file of at most 1 MiB");
        }
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        List<X509Certificate> chain = Pem.certificates(text);
        PrivateKey key = Pem.privateKey(text)
                .filter(found -> !chain.isEmpty())
                .orElseThrow(() -> new IOException(
                        file + " must hold a private key without a passphrase, and its certificates, in PEM"));
        Signature probe = Signature.getInstance(key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
        probe.initSign(key);
        byte[] signed = probe.sign();
        probe.initVerify(chain.get(0));
        if (!probe.verify(signed)) {
            throw new IOException("the first certificate in " + file + " is not that of its key");
        }
        keys.setKeyEntry(file.toString(), key, new char[0], chain.toArray(X509Certificate[]::new));
        return chain.get(0);
    }

    /**
     * Lets the handshake show that a client holds a certificate's key, and no more. Whether that certificate is on
     * record for a charger is checked when the charger says who it is; nothing else goes by client certificates.
     */
    private static final class CheckedLater extends X509ExtendedTrustManager {
        private final List<X509Certificate> own;
        private final Supplier<List<X509Certificate>> authorities;

        CheckedLater(List<X509Certificate> own, Supplier<List<X509Certificate>> authorities) {
            this.own = own;
            this.authorities = authorities;
        }

        /** Never empty, for then browsers would offer their users every certificate that they have. */
        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return Stream.concat(own.stream(), authorities.get().stream()).toArray(X509Certificate[]::new);
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type) {}

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) {}

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
            throw new CertificateException("This end is the server");
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
                throws CertificateException {
            checkServerTrusted(chain, type);
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
                throws CertificateException {
            checkServerTrusted(chain, type);
        }
    }
}
