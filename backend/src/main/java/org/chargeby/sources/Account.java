package org.chargeby.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.chargeby.input.Field;
import org.jspecify.annotations.Nullable;

/** Where a service is and the key for it, and what all services have in common about failing. */
final class Account {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    /** After a 429 that does not say how long. ENTSO-E bans for ten minutes. */
    private static final Duration USUAL_BAN = Duration.ofMinutes(15);

    private static final Duration LONGEST_BAN = Duration.ofDays(1);

    private final String base;
    private final @Nullable String key;

    Account(Field settings, String usualBase) {
        base = settings.get("baseUrl")
                .optional()
                .map(field -> Web.address(field, usualBase, "http", "https")
                        .toString()
                        .replaceFirst("/+$", ""))
                .orElse(usualBase);
        key = settings.get("apiKey").optional().map(field -> field.secret(1)).orElse(null);
    }

    /** Refuses unless the operator has said that the use is of the kind that the service's terms allow. */
    static void requirePrivateUse(Field settings, String terms) {
        if (!settings.get("privateUse").optional().map(Field::bool).orElse(false)) {
            throw settings.get("privateUse").invalid("must be confirmed: " + terms);
        }
    }

    /** A name that goes into an address as it is. */
    static String code(Field field, String form, String expected) {
        if (!field.parsed(text -> text.matches(form), expected)) {
            throw field.invalid("must be " + expected);
        }
        return field.text(100);
    }

    /** The key, fit for an address. */
    Optional<String> key() {
        return Optional.ofNullable(key).map(text -> URLEncoder.encode(text, UTF_8));
    }

    /** Calls without a key share their address's quota. */
    String quota() {
        return base + (key == null ? "" : " " + UUID.nameUUIDFromBytes(key.getBytes(UTF_8)));
    }

    Web.Reply get(String pathAndQuery) {
        return Web.get(URI.create(base + pathAndQuery), null, PATIENCE);
    }

    /** Throws unless the reply is a success. {@code reason} is the service's own, and may be empty. */
    void requireSuccess(Web.Reply reply, String reason, Instant now) {
        if (reply.status == 429) {
            boolean inSeconds = reply.retryAfter != null && reply.retryAfter.matches("\\d{1,9}");
            throw spent(now.plus(inSeconds ? Duration.ofSeconds(Long.parseLong(reply.retryAfter)) : USUAL_BAN), now);
        }
        if (reply.status == 503) {
            throw Trouble.unserved(
                    refused("It answered with the status 503", reason).getMessage());
        }
        if (reply.status != 200) {
            throw refused("It answered with the status " + reply.status, reason);
        }
    }

    static Trouble spent(Instant until, Instant now) {
        return new Trouble("Its quota is spent", Collections.min(List.of(until, now.plus(LONGEST_BAN))));
    }

    /** Services repeat the request in their complaints, key and all. */
    Trouble refused(String what, String reason) {
        String safe = key == null ? reason : reason.replace(key, "…").replace(key().orElseThrow(), "…");
        safe = safe.replaceAll("\\p{Cntrl}+", " ").strip();
        return new Trouble(what + (safe.isEmpty() ? "" : ": " + safe.substring(0, Math.min(200, safe.length()))));
    }
}
