package org.chargeby.ocpp.v16;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.ToNumberPolicy;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import java.io.StringReader;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.jspecify.annotations.Nullable;

/** An OCPP-J message. */
sealed interface Frame {
    int MAX_DEPTH = 20;
    /** The specification's id for an error about a message whose own id cannot be read. */
    String NO_ID = "-1";

    /** Enough of the start of a message to tell what it was, when the rest is broken. */
    Pattern HEAD = Pattern.compile("\\s*\\[\\s*(\\d{1,3})\\s*,\\s*\"([^\"\\\\]{0,100})\"");

    record Call(String id, String action, JsonElement payload) implements Frame {}

    /** A CALLRESULT, or a CALLERROR if it has an error code. */
    record Reply(String id, JsonObject payload, @Nullable String errorCode) implements Frame {
        private static final Pattern SUCCESS =
                Pattern.compile("(?i)Accepted|AcceptedCanceled|RebootRequired|Scheduled|Unlocked");
        private static final Gson PLAIN = new GsonBuilder()
                .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
                .create();

        Payload fields() {
            return new Payload(payload, ZoneOffset.UTC);
        }

        /** A result without a status counts as accepted, for some commands have none. */
        static Answer answer(Optional<Reply> reply) {
            return reply.map(Reply::answer).orElse(Answer.NONE);
        }

        private Answer answer() {
            if (errorCode != null) {
                return new Answer(Answer.Kind.REFUSED, errorCode.replaceAll("\\W", ""), Map.of());
            }
            String status = fields().text("status").orElse("Accepted");
            Map<String, Object> details = PLAIN.fromJson(payload, new TypeToken<Map<String, Object>>() {});
            details.remove("status");
            return new Answer(
                    SUCCESS.matcher(status).matches() ? Answer.Kind.ACCEPTED : Answer.Kind.REFUSED, status, details);
        }
    }

    record Broken(String id, CallError error) implements Frame {}

    /** A message of an unknown type, or a broken reply: neither is answered. */
    record Ignored() implements Frame {}

    static Frame parse(String text) {
        if (text.length() > ChargerSocket.MAX_MESSAGE_CHARS) {
            return broken(text, "The message is longer than " + ChargerSocket.MAX_MESSAGE_CHARS + " characters");
        }
        JsonElement json = json(text).orElse(null);
        if (json == null) {
            return broken(text, "The message is not JSON, or is nested more than " + MAX_DEPTH + " deep");
        }
        if (!(json instanceof JsonArray parts)
                || parts.size() < 2
                || !parts.get(0).isJsonPrimitive()
                || !parts.get(1).isJsonPrimitive()) {
            return broken(text, "A message must be a list that begins with its type and its id");
        }
        String id = parts.get(1).getAsString();
        JsonElement third = parts.size() > 2 ? parts.get(2) : new JsonObject();
        return switch (parts.get(0).getAsString()) {
            case "2" ->
                third.isJsonPrimitive()
                        ? new Call(id, third.getAsString(), parts.size() > 3 ? parts.get(3) : new JsonObject())
                        : new Broken(id, CallError.malformed("A call must name its action"));
            case "3" -> new Reply(id, third instanceof JsonObject payload ? payload : new JsonObject(), null);
            case "4" -> new Reply(id, new JsonObject(), third.isJsonPrimitive() ? third.getAsString() : "GenericError");
            default -> new Ignored();
        };
    }

    static Optional<JsonElement> json(String text) {
        try {
            JsonReader reader = new JsonReader(new StringReader(text));
            reader.setStrictness(Strictness.LEGACY_STRICT);
            reader.setNestingLimit(MAX_DEPTH);
            return Optional.of(JsonParser.parseReader(reader));
        } catch (JsonParseException e) {
            return Optional.empty();
        }
    }

    private static Frame broken(String text, String why) {
        Matcher head = HEAD.matcher(text);
        if (!head.lookingAt()) {
            return new Broken(NO_ID, CallError.malformed(why));
        }
        return head.group(1).equals("2") ? new Broken(head.group(2), CallError.malformed(why)) : new Ignored();
    }

    static String call(String id, String action, String payload) {
        return "[2," + quote(id) + "," + quote(action) + "," + payload + "]";
    }

    static String result(String id, String payload) {
        return "[3," + quote(id) + "," + payload + "]";
    }

    static String error(String id, CallError error) {
        return "[4," + quote(id) + "," + quote(error.code()) + "," + quote(String.valueOf(error.getMessage())) + ",{}]";
    }

    private static String quote(String text) {
        return new JsonPrimitive(text).toString();
    }
}
