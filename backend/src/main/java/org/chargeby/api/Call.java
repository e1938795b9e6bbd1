package org.chargeby.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** One request, read with limits and with refusals that name the field. */
record Call(Context http, Callers callers) {
    private static final int MOST_BYTES = 64 << 10;
    private static final int USUAL_PAGE = 100;
    private static final int LARGEST_PAGE = 1000;

    /** A page of a list. {@code next} is the {@code after} of the following page, or null on the last. */
    record Page(List<?> items, @Nullable String next) {
        static Page whole(List<?> items) {
            return new Page(items, null);
        }
    }

    /** A name in the path. */
    String id(String name) {
        return Field.named(name, http.pathParam(name)).id(ChargerSettings.LONGEST_ID);
    }

    /** A number in the path. Anything else there names nothing. */
    long number(String name, String what) {
        String text = http.pathParam(name);
        if (!text.matches("\\d{1,18}")) {
            throw Refusal.notFound(what, text);
        }
        return Long.parseLong(text);
    }

    int smallNumber(String name) {
        return (int) Math.min(Integer.MAX_VALUE, number(name, name));
    }

    Field query(String name) {
        return Field.named(name, http.queryParam(name));
    }

    /** A time in the query, where an offset's plus sign often arrives as a space. */
    Optional<Instant> queryTime(String name) {
        return Optional.ofNullable(http.queryParam(name))
                .map(text -> Field.named(name, text.replace(' ', '+')).time());
    }

    Optional<Long> afterNumber() {
        return query("after").optional().map(field -> field.parsed(Long::valueOf, "the next of an earlier page"));
    }

    /** Fetches one entry more than the page holds, to know whether another page follows. */
    <T> Page page(java.util.function.IntFunction<List<T>> fetch, Function<T, Object> key) {
        int size = query("limit")
                .optional()
                .map(field -> field.asNumber().integer(1, LARGEST_PAGE))
                .orElse(USUAL_PAGE);
        List<T> items = fetch.apply(size + 1);
        return items.size() <= size
                ? Page.whole(items)
                : new Page(
                        items.subList(0, size), key.apply(items.get(size - 1)).toString());
    }

    /** A body that is an object with no fields but these. */
    Field fields(String... names) {
        return Field.root(body()).only(names);
    }

    JsonNode body() {
        return body(MOST_BYTES);
    }

    JsonNode body(int mostBytes) {
        try {
            byte[] bytes = http.bodyInputStream().readNBytes(mostBytes + 1);
            if (bytes.length > mostBytes) {
                throw new Refusal(Refusal.Kind.TOO_LARGE, "The body must be at most %d KiB".formatted(mostBytes >> 10));
            }
            return Json.parse(bytes, "The body");
        } catch (IOException e) {
            throw new Refusal(Refusal.Kind.INVALID, "The body did not arrive whole");
        }
    }

    boolean isOperator() {
        return callers.isOperator(http);
    }

    /** The card of a caller who is not an operator. */
    long card() {
        return callers.card(http).orElseThrow(Call::unknownCaller);
    }

    static Refusal unknownCaller() {
        return new Refusal(
                Refusal.Kind.UNAUTHENTICATED, "Sign in, or send a valid token as Authorization: Bearer TOKEN");
    }
}
