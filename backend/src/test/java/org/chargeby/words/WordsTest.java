package org.chargeby.words;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.charging.stay.Trouble;
import org.chargeby.input.RefusalCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The driver's word lists, on the server and on the page. */
class WordsTest {
    static final List<String> LANGUAGES = Words.LANGUAGES;

    /** A key, or the end of a group of keys. */
    private static final Pattern PAGE_KEY = Pattern.compile("(?m)^ +(?:/\\*\\*.*\\*/ )?(\\w+:|})");

    @ParameterizedTest
    @FieldSource("LANGUAGES")
    void aLanguageHasEverySentenceWithEveryValue(String language) throws IOException {
        assertThat(blanks(language)).isEqualTo(blanks("en")).hasSizeGreaterThan(60);
        assertThat(pageKeys(language)).isEqualTo(pageKeys("en")).hasSizeGreaterThan(150);
        assertThat(pageBlanks(language)).isEqualTo(pageBlanks("en"));
    }

    @Test
    void everyRefusalAndTroubleHasASentence() throws IOException {
        assertThat(pageKeys("en"))
                .containsAll(Stream.concat(Stream.of(RefusalCode.values()), Stream.of(Trouble.values()))
                        .map(code -> code + ":")
                        .toList());
        assertThat(Trouble.values())
                .allMatch(trouble -> Words.in("en").say("trouble." + trouble).endsWith("."));
    }

    @Test
    void noSentenceHasAWordThatADriverDoesNotKnow() throws IOException {
        List<String> sentences = new ArrayList<>(all(Pattern.compile("[\"`].*[\"`]"), page("en")));
        server("en").values().forEach(sentence -> sentences.add(sentence.toString()));
        assertThat(sentences)
                .noneMatch(Pattern.compile("(?i)\\b(bundle|line|connector|tag|session|transaction)s?\\b")
                        .asPredicate());
    }

    private static Map<String, List<String>> blanks(String language) throws IOException {
        Properties sentences = server(language);
        return sentences.stringPropertyNames().stream()
                .collect(Collectors.toMap(
                        key -> key,
                        key -> all(Pattern.compile("%(\\d\\$)?."), sentences.getProperty(key)).stream()
                                .sorted(Comparator.comparing(blank -> blank.replaceAll("\\D", "")))
                                .toList()));
    }

    private static List<String> pageKeys(String language) throws IOException {
        return PAGE_KEY.matcher(page(language))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private static List<List<String>> pageBlanks(String language) throws IOException {
        return all(Pattern.compile("`.*`"), page(language)).stream()
                .map(sentence -> all(Pattern.compile("\\$\\{\\w+}"), sentence).stream()
                        .sorted()
                        .toList())
                .toList();
    }

    private static List<String> all(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group).toList();
    }

    private static Properties server(String language) throws IOException {
        Properties sentences = new Properties();
        sentences.load(new StringReader(read("words_" + language + ".properties")));
        return sentences;
    }

    private static String page(String language) throws IOException {
        return read("/org/chargeby/web/assets/driver/" + language + ".js");
    }

    private static String read(String resource) throws IOException {
        try (InputStream in = Words.class.getResourceAsStream(resource)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
