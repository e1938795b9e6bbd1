package org.chargeby.notify;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.chargeby.alerts.AlertWords;
import org.chargeby.db.ChatRow;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** The chat channels and ntfy topics that are told of alerts. */
public record Chats(Database database) {
    private static final int MOST = 50;

    /** Whoever has the address can post there, so only its {@code host} is shown. Null {@code sites} means all. */
    public record Chat(
            String id,
            ChatService service,
            String host,
            @Nullable List<String> sites,
            String language,
            boolean allowPrivateAddress) {
        static Chat of(ChatRow row) {
            return new Chat(
                    row.id,
                    ChatService.valueOf(row.service),
                    URI.create(row.url).getHost(),
                    row.sites,
                    row.language,
                    row.allowPrivateAddress);
        }
    }

    public List<Chat> all() {
        return database.get(tx -> tx.alertPosts().chats()).stream()
                .map(Chat::of)
                .toList();
    }

    public Chat get(String id) {
        return Chat.of(database.get(tx -> find(tx, id)));
    }

    /** Creates or replaces one. An address that is left out stays, and its token with it. */
    public Chat put(String id, JsonNode json) {
        Field form = Field.root(json)
                .only("id", "service", "url", "host", "token", "sites", "language", "allowPrivateAddress");
        ChatService service = form.get("service").parsed(ChatService::valueOf, "NTFY, SLACK, DISCORD or TEAMS");
        boolean allowPrivate =
                form.get("allowPrivateAddress").optional().map(Field::bool).orElse(false);
        Optional<ChatRow> kept = database.get(tx -> tx.find(ChatRow.class, id))
                .filter(any -> form.get("url").optional().isEmpty());
        URI url = Webhooks.url(kept.map(old -> Field.named("url", old.url)).orElse(form.get("url")), allowPrivate);
        if (service == ChatService.NTFY && !url.getPath().matches(".*/[\\w-]+")) {
            throw Refusal.invalid("url", "must end in the name of a topic, like https://ntfy.example.org/depot-alerts");
        }
        Optional<String> token =
                form.get("token").optional().map(field -> field.secret(1)).or(() -> kept.map(old -> old.token));
        if (token.filter(text -> !text.matches("\\p{Graph}+")).isPresent()) {
            throw Refusal.invalid("token", "must have no spaces or accents");
        }
        return database.get(tx -> {
            tx.fleet().lockName("chats");
            Optional<ChatRow> known = tx.find(ChatRow.class, id);
            if (known.isEmpty() && tx.alertPosts().chats().size() >= MOST) {
                throw Refusal.conflict("There can be at most " + MOST + " chats");
            }
            ChatRow row = known.orElseGet(ChatRow::new);
            row.id = id;
            row.service = service.name();
            row.url = url.toASCIIString();
            row.token = token.orElse(null);
            row.sites = Webhooks.sites(tx, form.get("sites"));
            row.language = AlertWords.language(form.get("language"));
            row.allowPrivateAddress = allowPrivate;
            tx.add(row);
            return Chat.of(row);
        });
    }

    public void remove(String id) {
        database.run(tx -> tx.remove(find(tx, id)));
    }

    private static ChatRow find(Tx tx, String id) {
        return Known.found(tx.find(ChatRow.class, id), "chat", id);
    }
}
