package org.chargeby.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.chargeby.files.Hints;
import org.chargeby.input.Numbers;
import org.chargeby.input.Refusal;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.setup.Imports;
import org.chargeby.setup.Sites;
import org.jspecify.annotations.Nullable;

/** The upload of a solar, price or session file. */
final class FileRoutes {
    private static final long MOST_BYTES = (long) UserFile.MAX_MEGABYTES << 20;
    private static final Pattern OPTION = Pattern.compile("(?<![\\w-])--([a-z]+(?:-[a-z]+)*)");

    private FileRoutes() {}

    static void add(Routes routes, Sites sites, Imports imports) {
        routes.post("/sites/{id}/supply/files", Routes.OF_SITE, call -> {
            Hints hints = hints(call, sites.get(call.id("id")).zone());
            try {
                Path spooled = Files.createTempFile("chargeby-upload", null);
                try {
                    spool(call, spooled);
                    ObjectNode answer = imports.take(
                            call.id("id"), UserFile.read(spooled, "The file"), hints, call.flag("preview"));
                    return answer.hasNonNull("obstacle")
                            ? answer.put(
                                    "obstacle",
                                    inQueryTerms(answer.get("obstacle").asText()))
                            : answer;
                } finally {
                    Files.delete(spooled);
                }
            } catch (Refusal refusal) {
                throw new Refusal(refusal.kind(), inQueryTerms(refusal.getMessage()));
            } catch (IOException e) {
                throw new Refusal(
                        Refusal.Kind.INVALID, "The file did not arrive whole, or the server has no room for it");
            }
        });
    }

    /** The file goes to disk, so that its size costs no memory. */
    private static void spool(Call call, Path spooled) throws IOException {
        long size = call.http().req().getContentLengthLong();
        try (OutputStream out = Files.newOutputStream(spooled)) {
            InputStream body = call.http().req().getInputStream();
            byte[] buffer = new byte[1 << 16];
            long written = 0;
            for (int count; size <= MOST_BYTES && (count = body.read(buffer)) >= 0; size = Math.max(size, written)) {
                out.write(buffer, 0, count);
                written += count;
            }
        }
        if (size > MOST_BYTES) {
            throw new Refusal(
                    Refusal.Kind.TOO_LARGE, "The file must be at most %d MB".formatted(UserFile.MAX_MEGABYTES));
        }
    }

    private static Hints hints(Call call, ZoneId site) {
        return new Hints(
                call.query("timeZone")
                        .optional()
                        .map(field -> field.parsed(ZoneId::of, "a time zone like Europe/Berlin"))
                        .orElse(site),
                oneOf(call, "dateOrder", Times.DateOrder.class),
                oneOf(call, "decimal", Numbers.Mark.class),
                oneOf(call, "kind", Hints.FileKind.class),
                text(call, "column"),
                text(call, "unit"),
                oneOf(call, "values", Hints.Values.class),
                oneOf(call, "stamps", Hints.Stamps.class),
                call.query("year")
                        .optional()
                        .map(field -> field.asNumber().integer(2001, 2199))
                        .orElse(null),
                text(call, "daylight"),
                call.flag("skipBadRows"));
    }

    private static @Nullable String text(Call call, String name) {
        return call.query(name).optional().map(field -> field.text(200)).orElse(null);
    }

    private static <E extends Enum<E>> @Nullable E oneOf(Call call, String name, Class<E> type) {
        return call.query(name)
                .optional()
                .map(field -> field.parsed(
                        text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT)),
                        "one of " + Arrays.toString(type.getEnumConstants())))
                .orElse(null);
    }

    /** The reader names the command line's options, and --date-order is dateOrder here. */
    private static String inQueryTerms(String message) {
        return OPTION.matcher(message)
                .replaceAll(option -> "the option "
                        + Pattern.compile("-(.)")
                                .matcher(option.group(1))
                                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT)));
    }
}
