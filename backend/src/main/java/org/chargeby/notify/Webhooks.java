package org.chargeby.notify;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.db.WebhookRow;
import org.chargeby.fleet.Known;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** The addresses that are told of events. */
public final class Webhooks {
    static final String SECRET_PREFIX = "whsec_";

    private static final int MOST = 50;
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Null {@code events} or {@code sites} means all. {@code secret} is given only when it is made. */
    public record Webhook(
            String id,
            String url,
            @Nullable List<String> events,
            @Nullable List<String> sites,
            boolean allowPrivateAddress,
            @Nullable String secret) {

        static Webhook of(WebhookRow row, @Nullable String secret) {
            return new Webhook(row.id, row.url, row.events, row.sites, row.allowPrivateAddress, secret);
        }
    }

    private final Database database;

    public Webhooks(Database database) {
        this.database = database;
    }

    public List<Webhook> all() {
        return database.get(tx -> tx.outbox().webhooks()).stream()
                .map(row -> Webhook.of(row, null))
                .toList();
    }

    public Webhook get(String id) {
        return Webhook.of(database.get(tx -> find(tx, id)), null);
    }

    /** Creates or replaces a webhook. It keeps its secret. */
    public Webhook put(String id, JsonNode json) {
        Field form = Field.root(json).only("id", "url", "events", "sites", "allowPrivateAddress", "secret");
        boolean allowPrivate =
                form.get("allowPrivateAddress").optional().map(Field::bool).orElse(false);
        URI url = url(form.get("url"), allowPrivate);
        return database.get(tx -> {
            tx.fleet().lockName("webhooks");
            Optional<WebhookRow> known = tx.find(WebhookRow.class, id);
            if (known.isEmpty() && tx.outbox().webhooks().size() >= MOST) {
                throw Refusal.conflict("There can be at most " + MOST + " webhooks");
            }
            WebhookRow row = known.orElseGet(WebhookRow::new);
            row.id = id;
            row.url = url.toASCIIString();
            row.secret = known.map(old -> old.secret).orElseGet(Webhooks::newSecret);
            row.events = among(form.get("events"), Dispatch.TYPES);
            row.sites = sites(tx, form.get("sites"));
            row.allowPrivateAddress = allowPrivate;
            tx.add(row);
            return Webhook.of(row, known.isEmpty() ? row.secret : null);
        });
    }

    /** The old secret signs nothing more. */
    public Webhook renewSecret(String id) {
        return database.get(tx -> {
            WebhookRow row = find(tx, id);
            row.secret = newSecret();
            return Webhook.of(row, row.secret);
        });
    }

    public void remove(String id) {
        database.run(tx -> tx.remove(find(tx, id)));
    }

    static @Nullable List<String> sites(Tx tx, Field list) {
        return among(list, tx.fleet().sites().stream().map(site -> site.id).toList());
    }

    static URI url(Field field, boolean allowPrivate) {
        String expected = "an address like https://fleet.example.org/events";
        URI url = Field.named("url", field.text(2000)).parsed(URI::create, expected);
        if (!String.valueOf(url.getScheme()).matches("https?") || url.getHost() == null || url.getUserInfo() != null) {
            throw field.invalid("must be " + expected + ", without a user name");
        }
        if (!allowPrivate && PublicAddresses.isKnownToBePrivate(url.getHost())) {
            throw field.invalid("leads to a private address, which has to be allowed");
        }
        return url;
    }

    private static @Nullable List<String> among(Field list, List<String> known) {
        return list.optional()
                .map(given -> given.list(1, 1000).stream()
                        .map(field -> field.text(100))
                        .toList())
                .map(names -> {
                    if (!known.containsAll(names)) {
                        throw list.invalid("must be among " + String.join(", ", known));
                    }
                    return names;
                })
                .orElse(null);
    }

    private static String newSecret() {
        byte[] key = new byte[32];
        RANDOM.nextBytes(key);
        return SECRET_PREFIX + Base64.getEncoder().encodeToString(key);
    }

    private static WebhookRow find(Tx tx, String id) {
        return Known.found(tx.find(WebhookRow.class, id), "webhook", id);
    }
}
