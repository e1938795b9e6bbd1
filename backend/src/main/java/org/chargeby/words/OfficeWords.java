package org.chargeby.words;

import java.util.Locale;
import java.util.ResourceBundle;

/** The sentences of invitations and statements. */
public record OfficeWords(Words words) {
    public String say(String key, Object... values) {
        Locale locale = Locale.forLanguageTag(words.language());
        return String.format(
                locale,
                ResourceBundle.getBundle("org.chargeby.words.office", locale).getString(key),
                values);
    }
}
