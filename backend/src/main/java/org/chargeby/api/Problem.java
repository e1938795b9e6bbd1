package org.chargeby.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.chargeby.db.Database;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A failure as the caller is told of it. {@code facts} are the extension members of its RFC 9457 document. */
public record Problem(HttpStatus status, String detail, Map<String, Object> facts) {
    private static final Logger LOG = LoggerFactory.getLogger(Problem.class);

    /** A failure that is not the caller's doing is logged, and its cause stays in the log. */
    public static Problem of(Throwable failure, Context request) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return of(failure.getCause(), request);
        }
        if (failure instanceof Refusal refusal) {
            Map<String, Object> facts = new LinkedHashMap<>(refusal.facts());
            Optional.ofNullable(refusal.field()).ifPresent(field -> facts.put("field", field));
            return new Problem(status(refusal.kind()), refusal.getMessage(), facts);
        }
        if (failure instanceof HttpResponseException unrouted) {
            String route = request.method().name() + " " + Refusal.quote(request.path());
            return new Problem(HttpStatus.forStatus(unrouted.getStatus()), "Nothing answers to " + route, Map.of());
        }
        if (Database.isOutage(failure)) {
            LOG.warn("The database is away: {}", failure.toString());
            return new Problem(
                    HttpStatus.SERVICE_UNAVAILABLE, "The database cannot be reached; try again shortly", Map.of());
        }
        LOG.error("A request failed", failure);
        return new Problem(
                HttpStatus.INTERNAL_SERVER_ERROR, "Something went wrong; the server's log has the cause", Map.of());
    }

    public void send(Context request) {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("type", "about:blank");
        document.put("title", status.getMessage());
        document.put("status", status.getCode());
        document.put("detail", detail);
        document.putAll(facts);
        if (status == HttpStatus.UNAUTHORIZED) {
            request.header("WWW-Authenticate", "Bearer");
        }
        request.status(status)
                .contentType("application/problem+json")
                .result(Json.write(document).getBytes(UTF_8));
    }

    private static HttpStatus status(Refusal.Kind kind) {
        return switch (kind) {
            case INVALID -> HttpStatus.BAD_REQUEST;
            case UNAUTHENTICATED -> HttpStatus.UNAUTHORIZED;
            case FORBIDDEN -> HttpStatus.FORBIDDEN;
            case NOT_FOUND -> HttpStatus.NOT_FOUND;
            case CONFLICT -> HttpStatus.CONFLICT;
            case TOO_LARGE -> HttpStatus.CONTENT_TOO_LARGE;
            case TOO_OFTEN -> HttpStatus.TOO_MANY_REQUESTS;
            case NO_ANSWER -> HttpStatus.GATEWAY_TIMEOUT;
        };
    }
}
