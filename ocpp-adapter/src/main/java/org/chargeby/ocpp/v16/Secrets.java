package org.chargeby.ocpp.v16;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes passwords and keys out of what is shown or logged. */
final class Secrets {
    private static final String HIDDEN = "***";
    private static final Pattern SETTING =
            Pattern.compile("(?i)authorizationkey|passw|passphrase|pwd|psk|secret|token|pin(code)?$|key$");
    private static final Pattern FIELD = Pattern.compile(
            "(?i)authorizationkey|apikey|privatekey|passw|passphrase|pwd|psk|secret|(?<!id)token|localAuthorizationList");

    /** A URL's user and password, and its query, where a signed link has its signature. */
    private static final Pattern USER = Pattern.compile("://[^/\\s]*@");

    private static final Pattern QUERY = Pattern.compile("(://[^?\\s]{0,2000}\\?)\\S+");

    /** These are nearly all of the traffic, and have no field for a secret. */
    private static final Set<String> HARMLESS = Set.of(
            "MeterValues",
            "Heartbeat",
            "StatusNotification",
            "StartTransaction",
            "StopTransaction",
            "SetChargingProfile");

    private Secrets() {}

    /** A setting's value as it may be shown. */
    static @Nullable String shown(String key, String value) {
        return SETTING.matcher(key).find() ? null : withoutLogins(value);
    }

    static String removedFrom(String action, String frame) {
        return HARMLESS.contains(action) ? frame : cleaned(frame);
    }

    private static String cleaned(String text) {
        Optional<JsonElement> json = text.startsWith("[") || text.startsWith("{") ? Frame.json(text) : Optional.empty();
        if (json.isPresent()) {
            return cleaned(json.get()).toString();
        }
        // Without the structure there is no telling which value is the secret, so the text ends before the first.
        Matcher field = FIELD.matcher(text);
        int value = text.contains("\"key\"") ? text.indexOf("\"value\"") : -1;
        int end = Math.min(value < 0 ? text.length() : value, field.find() ? field.end() : text.length());
        return withoutLogins(end == text.length() ? text : text.substring(0, end) + HIDDEN);
    }

    private static JsonElement cleaned(JsonElement json) {
        if (json instanceof JsonArray list) {
            list.asList().replaceAll(Secrets::cleaned);
        } else if (json instanceof JsonObject object) {
            boolean secret = object.get("key") instanceof JsonPrimitive key
                    && SETTING.matcher(key.getAsString().strip()).find();
            object.asMap()
                    .replaceAll((name, value) -> (secret && name.equals("value"))
                                    || FIELD.matcher(name).find()
                            ? new JsonPrimitive(HIDDEN)
                            : cleaned(value));
        } else if (json instanceof JsonPrimitive text && text.isString()) {
            return new JsonPrimitive(cleaned(text.getAsString()));
        }
        return json;
    }

    private static String withoutLogins(String text) {
        return QUERY.matcher(USER.matcher(text).replaceAll("://" + HIDDEN + "@"))
                .replaceAll("$1" + HIDDEN);
    }
}
