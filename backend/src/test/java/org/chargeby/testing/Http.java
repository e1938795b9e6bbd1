package org.chargeby.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.chargeby.api.Api;
import org.chargeby.input.Json;

/** A caller of the server: a program with a token, or a browser that keeps its cookies. */
public final class Http {
    public record Reply(int status, HttpResponse<String> response) {
        public String text() {
            return response.body();
        }

        public JsonNode json() {
            return Json.read(text().isEmpty() ? "null" : text(), JsonNode.class);
        }

        /** The body of a reply that must be a success. */
        public JsonNode ok() {
            assertThat(status)
                    .as("%s %s: %s", response.request().method(), response.uri(), text())
                    .isBetween(200, 299);
            return json();
        }

        /** The problem document of a reply that must have this status. */
        public JsonNode refused(int expected) {
            assertThat(status)
                    .as("%s %s: %s", response.request().method(), response.uri(), text())
                    .isEqualTo(expected);
            assertThat(response.headers().firstValue("Content-Type").orElseThrow())
                    .startsWith("application/problem+json");
            return json();
        }
    }

    private final HttpClient client = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .build();
    private final Supplier<URI> server;
    private final Duration patience;
    private final Map<String, String> headers;

    public Http(Supplier<URI> server, Map<String, String> headers) {
        this(server, headers, Duration.ofMinutes(10));
    }

    public Http(Supplier<URI> server, Map<String, String> headers, Duration patience) {
        this.patience = patience;
        this.server = server;
        this.headers = headers;
    }

    public Reply get(String path) {
        return send("GET", path, null);
    }

    public Reply put(String path, Object body) {
        return send("PUT", path, body);
    }

    public Reply post(String path, Object body) {
        return send("POST", path, body);
    }

    public Reply delete(String path) {
        return send("DELETE", path, null);
    }

    /** Calls the API. A body that is text is sent as it is, and any other as JSON. */
    public Reply send(String method, String path, Object body) {
        return request(method, Api.ROOT + path, body);
    }

    /** Calls any path of the server. */
    public Reply request(String method, String path, Object body) {
        String text = body == null ? "" : body instanceof String given ? given : Json.write(body);
        HttpRequest.Builder request = HttpRequest.newBuilder(server.get().resolve(path))
                .timeout(patience)
                .method(method, HttpRequest.BodyPublishers.ofString(text));
        headers.forEach(request::header);
        HttpResponse<String> response = client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Reply(response.statusCode(), response);
    }
}
