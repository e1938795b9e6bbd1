package org.chargeby.equipment;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMException;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;

/** Certificates and keys as text. Text that cannot be read holds none. */
public final class Pem {
    private Pem() {}

    public static List<X509Certificate> certificates(String text) {
        List<X509Certificate> found = new ArrayList<>();
        try {
            for (Object entry : entries(text)) {
                if (entry instanceof X509CertificateHolder holder) {
                    found.add(new JcaX509CertificateConverter().getCertificate(holder));
                }
            }
            return found;
        } catch (CertificateException unreadable) {
            return List.of();
        }
    }

    /** The first key that is not encrypted, in any of the usual forms. */
    public static Optional<PrivateKey> privateKey(String text) {
        Optional<PrivateKeyInfo> info = first(text, PrivateKeyInfo.class)
                .or(() -> first(text, PEMKeyPair.class).map(PEMKeyPair::getPrivateKeyInfo));
        try {
            return info.isPresent()
                    ? Optional.of(new JcaPEMKeyConverter().getPrivateKey(info.get()))
                    : Optional.empty();
        } catch (PEMException unreadable) {
            return Optional.empty();
        }
    }

    public static String write(Object... entries) {
        StringWriter text = new StringWriter();
        try (JcaPEMWriter out = new JcaPEMWriter(text)) {
            for (Object entry : entries) {
                out.writeObject(entry instanceof PrivateKey key ? new JcaPKCS8Generator(key, null) : entry);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static <T> Optional<T> first(String text, Class<T> type) {
        return entries(text).stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    private static List<Object> entries(String text) {
        // A form's field, and some chargers, lose the line breaks or send them escaped.
        String lines = text.replace("\\n", "\n").replaceAll("-----(BEGIN|END) [A-Z0-9 ]+-----", "\n$0\n");
        List<Object> entries = new ArrayList<>();
        try (PEMParser parser = new PEMParser(new StringReader(lines))) {
            for (Object entry = parser.readObject(); entry != null; entry = parser.readObject()) {
                entries.add(entry);
            }
            return entries;
        } catch (IOException | IllegalArgumentException | IllegalStateException unreadable) {
            return List.of();
        }
    }
}
