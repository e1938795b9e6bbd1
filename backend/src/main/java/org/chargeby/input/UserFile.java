package org.chargeby.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A file as a user has it. This is the one place that limits its size and works out its encoding. A file on disk is
 * read from there as often as needed, and never held whole.
 */
public final class UserFile {
    public static final int MAX_MEGABYTES = 256;

    /** For what must be held in memory: JSON, a workbook, a pipe, or a table of cards. */
    private static final int MAX_HELD_MEGABYTES = 32;

    private static final Charset LEGACY = Charset.forName("windows-1252");

    private interface Opener {
        InputStream open() throws IOException;
    }

    private final String name;
    private final Opener opener;
    private final long size;
    private @Nullable Charset charset;

    public UserFile(String name, byte[] bytes) {
        this(name, () -> new ByteArrayInputStream(bytes), bytes.length);
    }

    private UserFile(String name, Opener opener, long size) {
        this.name = name;
        this.opener = opener;
        this.size = size;
    }

    public static UserFile read(Path path) {
        return read(path, path.toString());
    }

    /** {@code name} is what messages call it. */
    public static UserFile read(Path path, String name) {
        UserFile unsized = new UserFile(name, () -> Files.newInputStream(path), 0);
        if (!Files.isRegularFile(path)) {
            // A pipe can be read only once.
            return new UserFile(name, unsized.whole());
        }
        try {
            UserFile file = new UserFile(name, unsized.opener, Files.size(path));
            file.requireAtMost(file.size, MAX_MEGABYTES);
            return file;
        } catch (IOException e) {
            throw unsized.unreadable(e);
        }
    }

    /** Parses the file as JSON for {@code reader}, and adds the file's name to whatever that refuses. */
    public <T> T json(Function<JsonNode, T> reader) {
        JsonNode json = Json.parse(whole(), name);
        try {
            return reader.apply(json);
        } catch (Refusal refusal) {
            throw new Refusal(refusal.kind(), name + ": " + refusal.getMessage());
        }
    }

    /** The complaint follows the file's name, as in "has no rows". */
    public Refusal invalid(String complaint) {
        return new Refusal(Refusal.Kind.INVALID, name + " " + complaint);
    }

    public Refusal invalid(long line, String complaint) {
        return new Refusal(Refusal.Kind.INVALID, name + ", line " + line + ": " + complaint);
    }

    public Refusal tooLarge(String complaint) {
        return new Refusal(Refusal.Kind.TOO_LARGE, name + " " + complaint);
    }

    public String name() {
        return name;
    }

    /**
     * Whether letters beyond ASCII may have been misread, for the file, once read, proved to be in a legacy code page.
     */
    public boolean isEncodingGuessed() {
        return LEGACY.equals(charset);
    }

    Refusal unreadable(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return new Refusal(Refusal.Kind.NOT_FOUND, name + " does not exist");
        }
        return failure instanceof AccessDeniedException
                ? new Refusal(Refusal.Kind.FORBIDDEN, name + " cannot be read: permission denied")
                : invalid("cannot be read: " + failure.getMessage());
    }

    void close(Closeable reader) {
        try {
            reader.close();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    void requireFitsInMemory() {
        requireAtMost(size, MAX_HELD_MEGABYTES);
    }

    byte[] whole() {
        requireFitsInMemory();
        byte[] bytes = first((MAX_HELD_MEGABYTES << 20) + 1);
        requireAtMost(bytes.length, MAX_HELD_MEGABYTES);
        return bytes;
    }

    boolean isWorkbook() {
        if (startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
            throw invalid("is an old or a password-protected workbook: save the sheet as CSV or xlsx");
        }
        return startsWith('P', 'K', 3, 4);
    }

    Reader text() throws IOException {
        if (charset == null) {
            charset = charset();
        }
        return new InputStreamReader(opener.open(), charset);
    }

    private Charset charset() throws IOException {
        // Without a mark, UTF-16 shows in the zero half of its first Latin letter.
        byte[] first = first(2);
        if (startsWith(0xFF, 0xFE) || (first.length > 1 && first[0] != 0 && first[1] == 0)) {
            return UTF_16LE;
        }
        if (startsWith(0xFE, 0xFF) || startsWith(0)) {
            return UTF_16BE;
        }
        try (Reader strict = new InputStreamReader(opener.open(), UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return UTF_8;
        } catch (CharacterCodingException e) {
            // The legacy code pages agree on digits and separators, so a wrong guess can only misspell a name.
            return LEGACY;
        }
    }

    private void requireAtMost(long bytes, int megabytes) {
        if (bytes > (long) megabytes << 20) {
            throw tooLarge("is larger than %d MB: cut it to the time that is needed".formatted(megabytes));
        }
    }

    private byte[] first(int count) {
        try (InputStream in = opener.open()) {
            return in.readNBytes(count);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private boolean startsWith(int... signature) {
        byte[] first = first(signature.length);
        return first.length == signature.length
                && IntStream.range(0, first.length).allMatch(n -> Byte.toUnsignedInt(first[n]) == signature[n]);
    }
}
