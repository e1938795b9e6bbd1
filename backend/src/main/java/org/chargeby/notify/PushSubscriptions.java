package org.chargeby.notify;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import org.chargeby.access.Stored;
import org.chargeby.db.Database;
import org.chargeby.db.PushSubscriptionRow;
import org.chargeby.db.SecretRow;
import org.chargeby.db.SettingRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.input.Field;
import org.chargeby.input.Json;

/** Which paired phones take notices by Web Push, and this server's key for sending them. */
public record PushSubscriptions(Database database) {
    private static final int PHONES_OF_A_CARD = 10;
    private static final int LONGEST_ENDPOINT = 2000;
    private static final int AUTH_BYTES = 16;

    /** What a browser subscribes with. It is made at first use, and must then stay. */
    public String publicKey() {
        return database.get(this::keys).publicKey();
    }

    /** Takes a browser's subscription. {@code sender} is the address under which it knows this server. */
    public void put(long phoneId, JsonNode json, String sender) {
        Field all = Field.root(json).only("endpoint", "expirationTime", "keys");
        URI endpoint = endpoint(all.get("endpoint"));
        Field keys = all.get("keys").only("p256dh", "auth");
        String auth = keys.get("auth")
                .parsed(
                        text -> {
                            if (PushCrypto.decode(text).length != AUTH_BYTES) {
                                throw new IllegalArgumentException();
                            }
                            return text;
                        },
                        AUTH_BYTES + " bytes in base64url");
        String key = keys.get("p256dh")
                .parsed(
                        text -> {
                            var unused = PushCrypto.encrypt(new byte[0], text, auth);
                            return text;
                        },
                        "an uncompressed point of P-256 in base64url");
        store(phoneId, endpoint, key, auth, sender);
    }

    public void remove(long phoneId) {
        database.run(tx -> tx.find(PushSubscriptionRow.class, phoneId).ifPresent(tx::remove));
    }

    void store(long phoneId, URI endpoint, String key, String auth, String sender) {
        database.run(tx -> {
            tx.fleet().lockName("push subscriptions");
            long cardId = requireNonNull(Known.found(tx.find(SecretRow.class, phoneId), "phone", phoneId).cardId);
            tx.phones().releaseEndpoint(endpoint.toString(), phoneId);
            tx.phones().subscriptions(cardId).stream()
                    .filter(other -> other.phoneId != phoneId)
                    .skip(PHONES_OF_A_CARD - 1)
                    .forEach(tx::remove);
            PushSubscriptionRow row =
                    tx.find(PushSubscriptionRow.class, phoneId).orElseGet(PushSubscriptionRow::new);
            row.phoneId = phoneId;
            row.cardId = cardId;
            row.endpoint = endpoint.toString();
            row.service = endpoint.getScheme() + "://" + endpoint.getRawAuthority();
            row.publicKey = key;
            row.authSecret = auth;
            row.sender = sender;
            tx.add(row);
        });
    }

    PushCrypto.Keys keys(Tx tx) {
        Stored<PushCrypto.Keys> stored = new Stored<>(database, "push", PushCrypto.Keys.class);
        return stored.get(tx).orElseGet(() -> {
            tx.fleet().lockName("setting " + stored.name());
            return stored.get(tx).orElseGet(() -> {
                PushCrypto.Keys made = PushCrypto.newKeys();
                SettingRow row = new SettingRow();
                row.name = stored.name();
                row.value = Json.write(made);
                tx.add(row);
                return made;
            });
        });
    }

    private static URI endpoint(Field field) {
        URI uri = field.parsed(
                text -> URI.create(URI.create(field.text(LONGEST_ENDPOINT)).toASCIIString()), "an address");
        if (!"https".equals(uri.getScheme())
                || uri.getHost() == null
                || uri.getUserInfo() != null
                || uri.getPort() > 65_535
                || uri.toString().length() > LONGEST_ENDPOINT) {
            throw field.invalid("must be an address that begins with https://, and names no user");
        }
        if (PublicAddresses.isKnownToBePrivate(uri.getHost())) {
            throw field.invalid("must be on the public internet");
        }
        return uri;
    }
}
