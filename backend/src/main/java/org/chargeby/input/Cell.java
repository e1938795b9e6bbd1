package org.chargeby.input;

/** A value in a {@link Table}, without its padding, and where it stands. */
public record Cell(UserFile file, long line, String column, String text) {
    /** The complaint follows the column's name and the value, as in "is not a number". */
    public Refusal invalid(String complaint) {
        return file.invalid(
                line, column + " " + (text.isEmpty() ? "is empty, so it" : Refusal.quote(text)) + " " + complaint);
    }
}
