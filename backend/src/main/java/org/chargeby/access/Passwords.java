package org.chargeby.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** Salted hashes, stored as {@code pbkdf2-sha512$rounds$salt$hash} so that the cost can be raised later. */
public final class Passwords {
    private static final int PERSON_ROUNDS = 220_000;
    /** A charger's key is long and random rather than memorable, and thousands may have to be checked at once. */
    private static final int KEY_ROUNDS = 1000;

    private static final SecureRandom RANDOM = new SecureRandom();

    private Passwords() {}

    static String hash(String password) {
        return hash(password.getBytes(UTF_8), PERSON_ROUNDS);
    }

    /** With nothing stored it takes as long, so that the time does not tell which names exist. */
    static boolean matches(String password, @Nullable String stored) {
        if (stored == null) {
            var unused = hash(password);
            return false;
        }
        return matches(password.getBytes(UTF_8), stored);
    }

    public static String hashKey(String key) {
        return hash(key.getBytes(UTF_8), KEY_ROUNDS);
    }

    /** Of a key that was set in hexadecimal, some chargers send the text and others the bytes. */
    public static boolean matchesKey(byte[] given, String stored) {
        String text = new String(given, ISO_8859_1);
        return matches(given, stored)
                || matches(HexFormat.of().formatHex(given), stored)
                || matches(HexFormat.of().withUpperCase().formatHex(given), stored)
                || (text.matches("(\\p{XDigit}{2}){1,200}")
                        && matches(HexFormat.of().parseHex(text), stored));
    }

    private static String hash(byte[] secret, int rounds) {
        byte[] salt = new byte[16];
        RANDOM.nextBytes(salt);
        HexFormat hex = HexFormat.of();
        return String.join(
                "$",
                "pbkdf2-sha512",
                Integer.toString(rounds),
                hex.formatHex(salt),
                hex.formatHex(derive(secret, salt, rounds)));
    }

    private static boolean matches(byte[] secret, String stored) {
        String[] parts = stored.split("\\$", -1);
        HexFormat hex = HexFormat.of();
        return MessageDigest.isEqual(
                derive(secret, hex.parseHex(parts[2]), Integer.parseInt(parts[1])), hex.parseHex(parts[3]));
    }

    private static byte[] derive(byte[] secret, byte[] salt, int rounds) {
        try {
            // The JDK takes characters. Spelt in hexadecimal, any bytes get through unchanged.
            PBEKeySpec spec = new PBEKeySpec(HexFormat.of().formatHex(secret).toCharArray(), salt, rounds, 256);
            return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                    .generateSecret(spec)
                    .getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
