package org.chargeby.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.interfaces.ECPublicKey;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.ECPublicKeySpec;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.util.BigIntegers;
import org.chargeby.input.Json;

/**
 * Web Push's encryption (RFC 8291) and its sender's signature (RFC 8292), on the curve P-256. Keys are in base64url.
 */
final class PushCrypto {
    private static final ECGenParameterSpec CURVE = new ECGenParameterSpec("secp256r1");
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int COORDINATE_BYTES = 32;
    private static final int POINT_BYTES = 1 + 2 * COORDINATE_BYTES;
    private static final byte UNCOMPRESSED = 4;
    private static final int SALT_BYTES = 16;
    private static final int RECORD_BYTES = 4096;
    private static final byte LAST_RECORD = 2;

    /** {@code publicKey} is an uncompressed point, as a browser takes it. */
    record Keys(String publicKey, String privateKey) {}

    private PushCrypto() {}

    static Keys newKeys() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(CURVE);
            KeyPair pair = generator.generateKeyPair();
            ECPoint point = ((ECPublicKey) pair.getPublic()).getW();
            return new Keys(
                    encode(join(new byte[] {UNCOMPRESSED}, bytes(point.getAffineX()), bytes(point.getAffineY()))),
                    encode(bytes(((java.security.interfaces.ECPrivateKey) pair.getPrivate()).getS())));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Throws an {@link IllegalArgumentException} if the phone's key is no point of the curve. */
    static byte[] encrypt(byte[] plain, String phoneKey, String authSecret) {
        byte[] salt = new byte[SALT_BYTES];
        RANDOM.nextBytes(salt);
        return encrypt(plain, phoneKey, authSecret, newKeys(), salt);
    }

    /** The keys and the salt must serve for this message only. */
    static byte[] encrypt(byte[] plain, String phoneKey, String authSecret, Keys own, byte[] salt) {
        try {
            KeyAgreement agreement = KeyAgreement.getInstance("ECDH");
            agreement.init(privateKey(own.privateKey));
            agreement.doPhase(publicKey(phoneKey), true);
            byte[] secret = derive(
                    decode(authSecret),
                    agreement.generateSecret(),
                    join("WebPush: info\0".getBytes(UTF_8), decode(phoneKey), decode(own.publicKey)),
                    32);
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(
                    Cipher.ENCRYPT_MODE,
                    new SecretKeySpec(derive(salt, secret, "Content-Encoding: aes128gcm\0".getBytes(UTF_8), 16), "AES"),
                    new GCMParameterSpec(128, derive(salt, secret, "Content-Encoding: nonce\0".getBytes(UTF_8), 12)));
            return join(
                    salt,
                    ByteBuffer.allocate(5)
                            .putInt(RECORD_BYTES)
                            .put((byte) POINT_BYTES)
                            .array(),
                    decode(own.publicKey),
                    cipher.doFinal(join(plain, new byte[] {LAST_RECORD})));
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** The Authorization header that tells a push service who sends. */
    static String authorization(Keys server, String service, String sender, Instant expiry) {
        String signed = encode(Json.write(Map.of("typ", "JWT", "alg", "ES256")).getBytes(UTF_8)) + "."
                + encode(Json.write(Map.of("aud", service, "sub", sender, "exp", expiry.getEpochSecond()))
                        .getBytes(UTF_8));
        try {
            Signature signature = Signature.getInstance("SHA256withECDSAinP1363Format");
            signature.initSign(privateKey(server.privateKey));
            signature.update(signed.getBytes(UTF_8));
            return "vapid t=" + signed + "." + encode(signature.sign()) + ", k=" + server.publicKey;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static byte[] decode(String text) {
        return Base64.getUrlDecoder().decode(text);
    }

    static PublicKey publicKey(String text) throws GeneralSecurityException {
        byte[] point = decode(text);
        if (point.length != POINT_BYTES || point[0] != UNCOMPRESSED) {
            throw new IllegalArgumentException("Not an uncompressed point");
        }
        return KeyFactory.getInstance("EC")
                .generatePublic(new ECPublicKeySpec(
                        new ECPoint(
                                new BigInteger(1, point, 1, COORDINATE_BYTES),
                                new BigInteger(1, point, 1 + COORDINATE_BYTES, COORDINATE_BYTES)),
                        curve()));
    }

    private static PrivateKey privateKey(String text) throws GeneralSecurityException {
        return KeyFactory.getInstance("EC")
                .generatePrivate(new ECPrivateKeySpec(new BigInteger(1, decode(text)), curve()));
    }

    private static ECParameterSpec curve() throws GeneralSecurityException {
        AlgorithmParameters parameters = AlgorithmParameters.getInstance("EC");
        parameters.init(CURVE);
        return parameters.getParameterSpec(ECParameterSpec.class);
    }

    /** HKDF with SHA-256, for no more than one block. */
    private static byte[] derive(byte[] salt, byte[] secret, byte[] purpose, int length)
            throws GeneralSecurityException {
        return Arrays.copyOf(hmac(hmac(salt, secret), join(purpose, new byte[] {1})), length);
    }

    private static byte[] hmac(byte[] key, byte[] content) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        return mac.doFinal(content);
    }

    private static byte[] bytes(BigInteger number) {
        return BigIntegers.asUnsignedByteArray(COORDINATE_BYTES, number);
    }

    private static byte[] join(byte[]... parts) {
        return org.bouncycastle.util.Arrays.concatenate(parts);
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
