package org.chargeby.ocpp.v16;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Predicate;
import org.chargeby.ocpp.Credentials;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;

/** A charger's request for a socket. What a proxy says of it is believed only if the proxy is trusted. */
final class Handshake implements Credentials {
    private final Request request;
    private final boolean viaProxy;

    Handshake(Request request, Predicate<InetAddress> trustedProxy) {
        this.request = request;
        viaProxy = request.getConnectionMetaData().getRemoteSocketAddress() instanceof InetSocketAddress peer
                && trustedProxy.test(peer.getAddress());
    }

    /** The last segment, since some chargers put more before their id. */
    String chargerId() {
        String path = request.getHttpURI().getDecodedPath().replaceFirst("/$", "");
        return path.substring(path.lastIndexOf('/') + 1);
    }

    @Override
    public Optional<byte[]> password() {
        String header = request.getHeaders().get(HttpHeader.AUTHORIZATION);
        if (header == null || !header.regionMatches(true, 0, "Basic ", 0, 6)) {
            return Optional.empty();
        }
        try {
            byte[] given = Base64.getDecoder().decode(header.substring(6).strip());
            byte[] user = (chargerId() + ":").getBytes(UTF_8);
            boolean named = given.length >= user.length && Arrays.equals(given, 0, user.length, user, 0, user.length);
            return named ? Optional.of(Arrays.copyOfRange(given, user.length, given.length)) : Optional.empty();
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    @Override
    public boolean isEncrypted() {
        // The request's own scheme is no guide, for a client may write any URL as its target.
        return forwarded("X-Forwarded-Proto")
                .map(scheme -> scheme.matches("(?i)https|wss"))
                .orElseGet(() -> tls().isPresent());
    }

    @Override
    public Optional<X509Certificate> certificate() {
        return forwarded("Client-Cert")
                .flatMap(Handshake::parse)
                .or(() -> tls().map(EndPoint.SslSessionData::peerCertificates)
                        .flatMap(chain -> Arrays.stream(chain).findFirst()));
    }

    @Override
    public String address() {
        return forwarded("X-Forwarded-For")
                .filter(text -> text.matches("[\\p{XDigit}.:]{2,45}"))
                .orElseGet(() -> Request.getRemoteAddr(request));
    }

    private Optional<EndPoint.SslSessionData> tls() {
        return Optional.ofNullable(
                request.getConnectionMetaData().getConnection().getEndPoint().getSslSessionData());
    }

    /** The last value is the proxy's own. Any before it came from the client. */
    private Optional<String> forwarded(String header) {
        String values = String.join(",", request.getHeaders().getValuesList(header));
        return viaProxy && !values.isBlank()
                ? Optional.of(values.substring(values.lastIndexOf(',') + 1).strip())
                : Optional.empty();
    }

    /** Takes RFC 9440's Base64 between colons, bare Base64, and URL-encoded PEM. */
    private static Optional<X509Certificate> parse(String header) {
        try {
            String base64 =
                    URLDecoder.decode(header.replace("+", "%2B"), UTF_8).replaceAll("-----[A-Z ]+-----|[:\\s]", "");
            return Optional.of((X509Certificate) CertificateFactory.getInstance("X.509")
                    .generateCertificate(
                            new ByteArrayInputStream(Base64.getDecoder().decode(base64))));
        } catch (CertificateException | IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }
}
