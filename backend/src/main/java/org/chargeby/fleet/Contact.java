package org.chargeby.fleet;

import java.util.regex.Pattern;
import org.chargeby.input.Field;
import org.chargeby.words.Words;

/** Reads how someone is to be written to. */
public final class Contact {
    /** One plain address: nothing that a mail header would read as a second one, a name or a comment. */
    private static final Pattern ADDRESS =
            Pattern.compile("[\\w!#$%&'*+/=?^`{|}~-]+(\\.[\\w!#$%&'*+/=?^`{|}~-]+)*@[A-Za-z\\d-]+(\\.[A-Za-z\\d-]+)+");

    private static final int LONGEST_ADDRESS = 254;

    private Contact() {}

    public static String email(Field field) {
        String address = field.text(LONGEST_ADDRESS).strip();
        if (!ADDRESS.matcher(address).matches()) {
            throw field.invalid("must be one address like name@example.org");
        }
        return address;
    }

    public static String language(Field field) {
        String language = field.text(10);
        if (!Words.LANGUAGES.contains(language)) {
            throw field.invalid("must be one of " + String.join(", ", Words.LANGUAGES));
        }
        return language;
    }
}
