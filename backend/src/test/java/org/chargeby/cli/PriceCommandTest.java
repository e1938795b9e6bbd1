package org.chargeby.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.input.Json;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceCommandTest {
    private static final String SITE = """
            {"firmPrice": [0.4, 0.1, 0.2], "firmLimit": 5, "exportPrice": 0,
             "cars": [{"arrival": 0, "maxPerPeriod": 4, "bundle": [{"deadline": 1, "energy": 3}]}],
             "scenarios": [[0, 0, 0], [0, 0, 6]], "request": {"energy": 6, "maxPerPeriod": 4}}""";

    @TempDir
    Path folder;

    /** The answers are those of Theorem 2 and Lemma 1 for the paper's form, and of linear programs for a site. */
    @TestFactory
    Stream<DynamicTest> matchesTheKnownAnswers() throws IOException {
        JsonNode cases;
        try (InputStream in = getClass().getResourceAsStream("prices.json")) {
            cases = Json.parse(in.readAllBytes(), "prices.json");
        }
        assertThat(cases).hasSize(80);
        return IntStream.range(0, cases.size())
                .mapToObj(n -> DynamicTest.dynamicTest(
                        "case " + n,
                        () -> assertClose(
                                price(cases.get(n).get("input").toString()).json(),
                                cases.get(n).get("expected"))));
    }

    @Test
    void answersAnImpossibleDeadlineWithWhatCanBeHad() throws IOException {
        Invocation run = price(SITE);
        assertThat(run.out().strip()).isEqualTo("{\"prices\":[null,0.2,0.083333333]}");
        assertThat(run.err().strip())
                .isEqualTo("At most 2 can be guaranteed by deadline 1, and all of it by deadline 2.");
    }

    @Test
    void offersNothingWhereTheSoldCarsDoNotFit() throws IOException {
        Invocation run = price(SITE.replace("\"firmLimit\": 5", "\"firmLimit\": 2"));
        assertThat(run.out().strip()).isEqualTo("{\"prices\":[null,null,null]}");
        assertThat(run.err()).contains("already sold do not fit");
    }

    @ParameterizedTest
    @CsvSource({"e-7, 0.000000025", "e0, 0.25", "e9, 250000000"})
    void pricesDoNotDependOnTheUnit(String exponent, String cost) throws IOException {
        String paper = """
                {"firmPrice": 0.2, "demand": [0, 8#, 0],
                 "scenarios": [[0, 6#, 6#], [9#, 0, 7#], [4#, 3#, 9#], [1#, 5#, 0]]}""";
        assertThat(price(paper.replace("#", exponent)).out().strip())
                .isEqualTo("{\"prices\":[0.15,0.15,0.05],\"expectedFirmCost\":" + cost + "}");
    }

    @Test
    void anySunIsFreeWhereNothingIsSold() throws IOException {
        assertThat(price("{\"firmPrice\": 1, \"demand\": [0, 0], \"scenarios\": [[0, 0.001]]}")
                        .out()
                        .strip())
                .isEqualTo("{\"prices\":[1,0],\"expectedFirmCost\":0}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [0, 0, 6]      | [0, 6]          | scenarios[1] must have one value for each of the 3 periods, not 2
            [0, 0, 6]      | [0, -1, 6]      | scenarios[1][1] must be from 0 to
            "deadline": 1  | "deadline": 4   | cars[0].bundle[0].deadline must be from 1 to 3, not 4
            "energy": 6    | "energy": 0     | request.energy must be more than 0
            "energy": 6    | "energy": "six" | request.energy must be a number
            firmLimit      | firmLimt        | firmLimt is not a known field
            request        | wish            | needs either demand, for the paper's form, or request
            4}}            | 4}              | is not valid JSON at line 3
            """)
    void namesWhatIsWrong(String right, String wrong, String complaint) throws IOException {
        assertThat(price(SITE.replace(right, wrong)).complaint()).contains("market.json", complaint);
    }

    @Test
    void namesAMissingFile() {
        assertThat(Invocation.of("price", folder.resolve("none.json")).complaint())
                .endsWith("none.json does not exist");
    }

    private Invocation price(String json) throws IOException {
        return Invocation.of("price", Files.writeString(folder.resolve("market.json"), json));
    }

    private static void assertClose(JsonNode actual, JsonNode expected) {
        assertThat(actual.getNodeType()).isEqualTo(expected.getNodeType());
        assertThat(actual).hasSameSizeAs(expected);
        assertThat(actual.asDouble()).isCloseTo(expected.asDouble(), within(1e-6));
        expected.properties().forEach(field -> assertClose(actual.path(field.getKey()), field.getValue()));
        for (int n = 0; expected.isArray() && n < expected.size(); n++) {
            assertClose(actual.get(n), expected.get(n));
        }
    }
}
