package org.chargeby.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chargeby.access.Operator;
import org.chargeby.db.Change;
import org.chargeby.db.PeopleQueries;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * One request, read with limits and with refusals that name the field.
 *
 * @param route the path that it matched, like /sites/{id}
 */
record Call(Context http, String route, Callers callers, BackOffice office) {
    private static final String BODY = "chargeby.body";
    private static final String PAGED = "chargeby.paged";
    private static final String ACTOR = "chargeby.actor";
    private static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)}");
    private static final int MOST_BYTES = 64 << 10;
    private static final int USUAL_PAGE = 100;
    private static final int LARGEST_PAGE = 1000;

    /** A page of a list. {@code next} is the {@code after} of the following page, or null on the last. */
    record Page(List<?> items, @Nullable String next) {
        static Page whole(List<?> items) {
            return new Page(items, null);
        }
    }

    private record Actor(String name, @Nullable String site) {}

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

    /** A switch in the query, which is off unless it is given. */
    boolean flag(String name) {
        String text = requireNonNullElse(http.queryParam(name), "false");
        if (!text.matches("true|false")) {
            throw Refusal.invalid(name, "must be true or false, not " + Refusal.quote(text));
        }
        return text.equals("true");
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
    <T> Page page(IntFunction<List<T>> fetch, Function<T, Object> key) {
        http.attribute(PAGED, true);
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

    /** A page of a list that is short enough to load whole. */
    <T> Page pageOf(List<T> all, Function<T, Object> key) {
        String after = http.queryParam("after");
        int start =
                all.stream().map(item -> key.apply(item).toString()).toList().indexOf(after) + 1;
        if (after != null && start == 0) {
            throw Refusal.invalid("after", "is not the next of an earlier page");
        }
        return page(most -> all.subList(start, Math.min(all.size(), start + most)), key);
    }

    /** A list that its route gives whole is cut into pages all the same, for a caller who asks for them. */
    Page asAsked(Page list) {
        if (http.attribute(PAGED) != null || (http.queryParam("limit") == null && http.queryParam("after") == null)) {
            return list;
        }
        Page numbers = pageOf(IntStream.range(0, list.items.size()).boxed().toList(), number -> number);
        return new Page(
                numbers.items.stream()
                        .map(number -> list.items.get((Integer) number))
                        .toList(),
                numbers.next);
    }

    /** The text that a list is narrowed by, which is empty for all of it. */
    String search() {
        return queryText("search");
    }

    /** The key that a page of names comes after, which is empty for the first. */
    String afterName() {
        return queryText("after");
    }

    private String queryText(String name) {
        return query(name).optional().map(field -> field.textOrEmpty(200)).orElse("");
    }

    /** A body that is an object with no fields but these. */
    Field fields(String... names) {
        return Field.root(body()).only(names);
    }

    JsonNode body() {
        return body(MOST_BYTES);
    }

    /** It can be asked for again, by a guard and then by its route. */
    JsonNode body(int mostBytes) {
        JsonNode body = http.attribute(BODY);
        if (body == null) {
            body = Json.parse(bytes(mostBytes), "The body");
            http.attribute(BODY, body);
        }
        return body;
    }

    byte[] bytes(int mostBytes) {
        try {
            byte[] bytes = http.bodyInputStream().readNBytes(mostBytes + 1);
            if (bytes.length > mostBytes) {
                throw new Refusal(Refusal.Kind.TOO_LARGE, "The body must be at most %d KiB".formatted(mostBytes >> 10));
            }
            return bytes;
        } catch (IOException e) {
            throw new Refusal(Refusal.Kind.INVALID, "The body did not arrive whole");
        }
    }

    /** Has a browser save the answer rather than show it. */
    Object download(Object answer) {
        http.header("Content-Disposition", "attachment; filename=chargeby-data.json");
        return answer;
    }

    Optional<Operator> operator() {
        return callers.operator(http);
    }

    Operator operatorOrRefuse() {
        return operator()
                .orElseThrow(() -> callers.card(http).isPresent()
                        ? new Refusal(Refusal.Kind.FORBIDDEN, "Only an operator may do this")
                        : unknownCaller());
    }

    Operator administratorOrRefuse() {
        Operator operator = operatorOrRefuse();
        if (!operator.administers()) {
            throw new Refusal(Refusal.Kind.FORBIDDEN, "Only an administrator may do this");
        }
        return operator;
    }

    /** Says in whose name, and at which site, the call is carried out. */
    void noteActor(Operator operator, @Nullable String site) {
        http.attribute(ACTOR, new Actor(operator.name(), site));
    }

    /** What an operator's change has touched. */
    Optional<Change> change() {
        return Optional.ofNullable(http.<Actor>attribute(ACTOR))
                .map(actor -> actor.site == null ? Change.OFFICE : Change.site(actor.site));
    }

    /** Puts a change by an operator in the audit log. */
    void audit(Logged logged) {
        Actor actor = http.attribute(ACTOR);
        if (actor != null && logged != Logged.NEVER) {
            boolean erases = logged == Logged.WITHOUT_NAMES;
            String path = PARAMETER
                    .matcher(route)
                    .replaceAll(found ->
                            Matcher.quoteReplacement(erases ? PeopleQueries.ERASED : http.pathParam(found.group(1))));
            JsonNode body = logged == Logged.IN_FULL ? http.attribute(BODY) : null;
            office.audit().record(actor.name, http.ip(), http.method().name() + " " + path, actor.site, body);
        }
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
