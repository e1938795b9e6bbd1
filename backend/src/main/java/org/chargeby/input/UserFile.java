package org.chargeby.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;

/** A text file as a user has it. This is the one place that limits its size and works out its encoding. */
public final class UserFile {
    public static final int MAX_MEGABYTES = 32;

    private static final int MAX_BYTES = MAX_MEGABYTES << 20;
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final String name;
    private final byte[] bytes;

    public UserFile(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    public static UserFile read(Path path) {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new Refusal(
                        Refusal.Kind.TOO_LARGE,
                        "%s is larger than %d MB: cut it to the weeks that are needed".formatted(path, MAX_MEGABYTES));
            }
            return new UserFile(path.toString(), bytes);
        } catch (NoSuchFileException e) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, path + " does not exist");
        } catch (AccessDeniedException e) {
            throw new Refusal(Refusal.Kind.FORBIDDEN, path + " cannot be read: permission denied");
        } catch (IOException e) {
            throw new Refusal(Refusal.Kind.INVALID, path + " cannot be read: " + e.getMessage());
        }
    }

    /** Parses the file as JSON for {@code reader}, and adds the file's name to whatever that refuses. */
    public <T> T json(Function<JsonNode, T> reader) {
        JsonNode json = Json.parse(bytes, name);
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

    Refusal invalid(long line, String complaint) {
        return new Refusal(Refusal.Kind.INVALID, name + ", line " + line + ": " + complaint);
    }

    /** Whether letters beyond ASCII may have been misread, for the file is in some legacy code page. */
    public boolean isEncodingGuessed() {
        return !startsWith(0xFF, 0xFE) && !startsWith(0xFE, 0xFF) && new String(bytes, UTF_8).indexOf('\uFFFD') >= 0;
    }

    String name() {
        return name;
    }

    /** The text, without its byte-order mark and with line feeds for line ends. */
    String text() {
        if (startsWith('P', 'K', 3, 4) || startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
            throw invalid("is a workbook or an archive: save the sheet as CSV");
        }
        String text = decode();
        if (text.indexOf(0) >= 0) {
            throw invalid("is not a text file: save it as CSV in UTF-8");
        }
        return text.replace(BYTE_ORDER_MARK, "").replace("\r\n", "\n").replace('\r', '\n');
    }

    private String decode() {
        // Without a mark, UTF-16 shows in the zero half of its first Latin letter.
        if (startsWith(0xFF, 0xFE) || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
            return new String(bytes, UTF_16LE);
        }
        if (startsWith(0xFE, 0xFF) || startsWith(0)) {
            return new String(bytes, UTF_16BE);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            // The legacy code pages agree on digits and separators, so a wrong guess can only misspell a name.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private boolean startsWith(int... signature) {
        for (int n = 0; n < signature.length; n++) {
            if (n >= bytes.length || Byte.toUnsignedInt(bytes[n]) != signature[n]) {
                return false;
            }
        }
        return true;
    }
}
