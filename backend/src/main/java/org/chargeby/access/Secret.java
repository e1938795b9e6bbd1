package org.chargeby.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.chargeby.db.AccountRow;
import org.chargeby.db.SecretRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** The kinds of random token that let someone in. */
enum Secret {
    SET_UP_LINK(Duration.ofDays(1)),
    OPERATOR_COOKIE(Duration.ofDays(30)),
    API_TOKEN(null),
    PAIRING_LINK(Duration.ofDays(14)),
    PASSWORD_LINK(PasswordLinks.LIFE),
    DRIVER_COOKIE(null);

    private static final SecureRandom RANDOM = new SecureRandom();

    private final @Nullable Duration life;

    Secret(@Nullable Duration life) {
        this.life = life;
    }

    /** A token in the clear, which is seen only this once, and its row. */
    record Issued(String token, SecretRow row) {}

    /** Makes a new one. {@code holder} says whose it is. */
    Issued issue(Tx tx, Instant now, Consumer<SecretRow> holder) {
        byte[] random = new byte[24];
        RANDOM.nextBytes(random);
        String token = Base64.getUrlEncoder().encodeToString(random);
        SecretRow row = new SecretRow();
        row.hash = digest(token);
        row.kind = name();
        row.createdAt = now;
        row.expiresAt = life == null ? null : now.plus(life);
        holder.accept(row);
        tx.access().dropExpired(now);
        tx.add(row);
        return new Issued(token, row);
    }

    Optional<SecretRow> find(Tx tx, String token, Instant now) {
        return tx.access().valid(name(), digest(token), now);
    }

    List<SecretRow> of(Tx tx, AccountRow account) {
        return tx.access().ofKind(name()).stream()
                .filter(row -> Objects.equals(row.accountId, account.id))
                .toList();
    }

    void revoke(Tx tx, AccountRow account) {
        of(tx, account).forEach(tx.access()::spend);
    }

    /** Uses up a one-time link. */
    SecretRow spend(Tx tx, String token, Instant now) {
        return find(tx, token, now)
                .filter(tx.access()::spend)
                .orElseThrow(() -> new Refusal(Refusal.Kind.FORBIDDEN, "This link has been used or has expired"));
    }

    /** A token is too random to guess, so a plain hash will do. */
    static String digest(String token) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
