package org.chargeby.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.chargeby.db.ImportQueries.Import;
import org.chargeby.files.Hints;
import org.chargeby.input.Numbers;
import org.chargeby.input.Refusal;
import org.chargeby.input.Times;
import org.chargeby.input.UserFile;
import org.chargeby.setup.Imports;
import org.chargeby.setup.Sites;
import org.jspecify.annotations.Nullable;

/** The upload of a solar, consumption, price or session file, and its undoing. */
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
                    String name = requireNonNullElse(text(call, "name"), "The file");
                    return inQueryTerms(
                            imports.take(call.id("id"), UserFile.read(spooled, name), hints, call.flag("preview")));
                } finally {
                    Files.delete(spooled);
                }
            } catch (Refusal refusal) {
                Refusal reworded = new Refusal(refusal.kind(), inQueryTerms(refusal.getMessage()));
                refusal.facts().forEach(reworded::with);
                throw reworded;
            } catch (IOException e) {
                throw new Refusal(
                        Refusal.Kind.INVALID, "The file did not arrive whole, or the server has no room for it");
            }
        });
        routes.get(
                "/sites/{id}/supply/files",
                Routes.OF_SITE,
                call -> call.page(
                        most -> imports.list(call.id("id"), call.afterNumber().orElse(null), most), Import::id));
        routes.delete(
                "/sites/{id}/supply/files/{file}",
                Routes.OF_SITE,
                call -> imports.undo(call.id("id"), call.number("file", "import")));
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
                call.flag("skipBadRows"),
                oneOf(call, "consumption", Hints.Consumption.class),
                call.query("date")
                        .optional()
                        .map(field -> field.parsed(LocalDate::parse, "a date like 2026-03-01"))
                        .orElse(null));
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

    private static ObjectNode inQueryTerms(ObjectNode answer) {
        if (answer.hasNonNull("obstacle")) {
            answer.put("obstacle", inQueryTerms(answer.get("obstacle").asText()));
        }
        List<String> notes = answer.get("notes")
                .valueStream()
                .map(note -> inQueryTerms(note.asText()))
                .toList();
        return answer.putPOJO("notes", notes);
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
