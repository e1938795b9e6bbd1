package org.chargeby.web;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.javalin.http.Context;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.api.Problem;
import org.chargeby.words.Words;
import org.jspecify.annotations.Nullable;

/** Sends a template as a page that can load nothing from elsewhere and run no script but ours. */
public final class Html {
    private static final String POLICY =
            "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'";
    private static final String LANGUAGE = "chargeby_language";
    private static final Set<String> FOR_OPERATORS = Set.of("operator", "demo");
    private static final Pattern DRIVERS_PATHS = Pattern.compile("/(c|pair|driver)(/.*)?");
    private static final List<String> OPERATORS_LANGUAGES = List.of("en", "de");
    private static final int COOKIE_SECONDS = 400 * 86_400;
    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(ContentType.Html);

    private Html() {}

    /**
     * Every template can also take {@code words}, in the reader's language, and the {@code query} that a link to
     * another language keeps.
     */
    public static void send(Context request, String template, Map<String, Object> values) {
        Map<String, Object> all = new HashMap<>(values);
        all.put("words", words(request, FOR_OPERATORS.contains(template) ? OPERATORS_LANGUAGES : Words.LANGUAGES));
        all.put("query", queryWithoutLanguage(request));
        StringOutput page = new StringOutput();
        TEMPLATES.render("web/" + template + ".jte", all, page);
        request.header("Content-Security-Policy", POLICY)
                // Some addresses hold a one-time token.
                .header("Referrer-Policy", "no-referrer")
                .header("Cache-Control", "no-store")
                .contentType("text/html; charset=utf-8")
                .result(page.toString());
    }

    public static void send(Context request, Problem problem) {
        send(
                request.status(problem.status()),
                "error",
                Map.of(
                        "problem",
                        problem,
                        "forDrivers",
                        DRIVERS_PATHS.matcher(request.path()).matches()));
    }

    /** Each parameter is followed by an ampersand. */
    private static String queryWithoutLanguage(Context request) {
        return Stream.ofNullable(request.queryString())
                .flatMap(query -> Stream.of(query.split("&")))
                .filter(parameter -> !parameter.startsWith("lang="))
                .map(parameter -> parameter + "&")
                .collect(Collectors.joining());
    }

    /** The language that was last chosen by a link, or else the browser's. */
    private static Words words(Context request, List<String> offered) {
        Optional<String> chosen =
                Optional.ofNullable(request.queryParam("lang")).filter(offered::contains);
        chosen.ifPresent(language -> request.cookie(LANGUAGE, language, COOKIE_SECONDS));
        return Words.in(chosen.or(() -> Optional.ofNullable(request.cookie(LANGUAGE)))
                .filter(offered::contains)
                .orElseGet(() -> preferred(request.header("Accept-Language"), offered)));
    }

    private static String preferred(@Nullable String header, List<String> offered) {
        try {
            List<Locale.LanguageRange> ranges = Locale.LanguageRange.parse(header == null ? "en" : header);
            return Optional.ofNullable(Locale.lookupTag(ranges, offered)).orElse("en");
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return "en";
        }
    }
}
