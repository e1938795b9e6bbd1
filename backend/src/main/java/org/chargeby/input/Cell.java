package org.chargeby.input;

import java.util.regex.Pattern;

/** A value in a {@link Table}, without its padding, and where it stands. */
public record Cell(UserFile file, long line, String column, String text) {
    private static final Pattern NO_VALUE = Pattern.compile("(?i)[-–—]*|#?n/?[ae]|nan|null|none|unknown|unavailable");

    /** Whether a cell's text says that nothing was measured. */
    public static boolean isGap(String text) {
        return NO_VALUE.matcher(text).matches();
    }
    /** The complaint follows the column's name and the value, as in "is not a number". */
    public Refusal invalid(String complaint) {
        return file.invalid(
                line, column + " " + (text.isEmpty() ? "is empty, so it" : Refusal.quote(text)) + " " + complaint);
    }
}
