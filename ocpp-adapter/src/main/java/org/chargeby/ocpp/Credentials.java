package org.chargeby.ocpp;

import java.security.cert.X509Certificate;
import java.util.Optional;

/** How a charger that knocks has identified itself. */
public interface Credentials {
    /** Bytes, for some chargers send a binary key. Empty if it gave none, or gave one under another name. */
    Optional<byte[]> password();

    /** Whether it came over TLS, to this server or to a trusted proxy. */
    boolean isEncrypted();

    /** The certificate whose key it has shown that it holds. Nobody has yet checked who signed it. */
    Optional<X509Certificate> certificate();

    String address();
}
