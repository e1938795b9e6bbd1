package org.chargeby.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What a device said, in any protocol.
 *
 * @param json text if the message is no JSON
 * @param fault why no value may be taken from it, though it is worth showing in a test
 */
record Message(Instant received, JsonNode json, @Nullable String fault) {
    private static final Pattern PATH = Pattern.compile("[^*?()\\s][^*?()]*");
    private static final Pattern STEP = Pattern.compile("\\[['\"](.*?)['\"]]|[^.\\[\\]]+");

    /**
     * One value, and what stands around it.
     *
     * @param name its key, which is empty at the top
     * @param holders the objects and lists that it is in, the nearest first
     */
    record Value(JsonNode json, String name, List<JsonNode> holders) {}

    static Message of(byte[] bytes, Instant received) {
        try {
            return new Message(received, Json.parse(bytes, "The message"), null);
        } catch (Refusal notJson) {
            return new Message(received, new TextNode(new String(bytes, UTF_8).strip()), null);
        }
    }

    static String checkedPath(Field field) {
        if (!PATH.matcher(field.text(200)).matches()) {
            throw field.invalid("must lead to one value, like $.meters[0].power");
        }
        return field.text(200);
    }

    Message withFault(String why) {
        return new Message(received, json, why);
    }

    void requireSound() {
        if (fault != null) {
            throw new Trouble(fault);
        }
    }

    /** Takes a JSON pointer, or a path like {@code $.a[0]['b.c']}. */
    Value at(String path) {
        JsonPointer pointer = JsonPointer.compile(path.startsWith("/") ? path : pointer(path));
        List<JsonNode> holders = new ArrayList<>();
        for (JsonPointer above = pointer.head(); above != null; above = above.head()) {
            holders.add(json.at(above));
        }
        return new Value(
                json.at(pointer), holders.isEmpty() ? "" : pointer.last().getMatchingProperty(), holders);
    }

    private static String pointer(String path) {
        return STEP.matcher(path.replaceFirst("^\\$", ""))
                .results()
                .map(step -> "/"
                        + requireNonNullElse(step.group(1), step.group())
                                .replace("~", "~0")
                                .replace("/", "~1"))
                .collect(Collectors.joining());
    }
}
