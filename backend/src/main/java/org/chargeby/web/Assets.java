package org.chargeby.web;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.chargeby.input.Refusal;

/** Scripts, styles and pictures from the jar. A browser asks each time, and gets them again only after an upgrade. */
final class Assets {
    private static final String LIT = "/META-INF/resources/webjars/lit-html/3.3.1/lit-html.js";
    private static final Map<String, String> TYPES = Map.of(
            "js",
            "text/javascript; charset=utf-8",
            "css",
            "text/css; charset=utf-8",
            "svg",
            "image/svg+xml",
            "png",
            "image/png",
            "json",
            "application/manifest+json");

    private final Map<String, byte[]> loaded = new ConcurrentHashMap<>();

    void send(Context request) {
        String path = request.pathParam("path");
        if (!path.matches("([a-z]+/)?[a-z-]+\\.(js|css|svg|png|json)")) {
            throw Refusal.notFound("file", path);
        }
        byte[] bytes = loaded.computeIfAbsent(path, Assets::load);
        CRC32 sum = new CRC32();
        sum.update(bytes);
        String tag = "W/\"%x-%x\"".formatted(bytes.length, sum.getValue());
        request.header("Cache-Control", "no-cache").header("ETag", tag);
        if (tag.equals(request.header("If-None-Match"))) {
            request.status(HttpStatus.NOT_MODIFIED);
        } else {
            request.contentType(TYPES.getOrDefault(path.substring(path.indexOf('.') + 1), "text/plain"))
                    .result(bytes);
        }
    }

    private static byte[] load(String path) {
        try (InputStream in = Assets.class.getResourceAsStream(path.equals("lit-html.js") ? LIT : "assets/" + path)) {
            if (in == null) {
                throw Refusal.notFound("file", path);
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
