package org.chargeby.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

/** Card lists and timetables with characters changed at random. {@code -Dchargeby.seed} picks other changes. */
class DamagedTablesTest {
    private static final String CHARACTERS = "0123456789,;.:-\"\n\t #eE/T@=\0\uFEFFü";

    @Test
    void eachIsTakenOrRefusedWithItsCause() {
        Map<String, String> files = new TreeMap<>(Map.of(
                "/tags.csv",
                "Tag;Name;Driver;Email;Vehicle;Expires\n00A1;Early;17;a@example.org;;31.12.2026\n00A2;\"Van 2\";;;v2;\n",
                "/sites/depot/departures.csv?replace=true",
                "vehicle,departure,energy_kwh\nv1,2026-03-03 06:00,20.5\nv1,2026-03-04T06:00:00+01:00,\"7\"\n"));
        Random random = new Random(Long.getLong("chargeby.seed", 1));
        try (TestSite site = new TestSite()) {
            site.api.put("/vehicles/v1", Map.of("name", "Van 1")).ok();
            files.forEach((path, file) -> assertThat(
                            IntStream.range(0, 200).map(round -> post(site, path, damaged(file, random))))
                    .containsOnly(200, 400));
        }
    }

    private static int post(TestSite site, String path, String file) {
        Http.Reply reply = site.api.post(path, file);
        if (reply.status() != 200) {
            assertThat(reply.status()).as(file).isEqualTo(400);
            assertThat(reply.json().path("detail").asText())
                    .as(file)
                    .isNotBlank()
                    .doesNotContain("Exception");
        }
        return reply.status();
    }

    private static String damaged(String file, Random random) {
        StringBuilder text = new StringBuilder(file);
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int at = random.nextInt(text.length());
            String put =
                    CHARACTERS.substring(random.nextInt(CHARACTERS.length())).substring(0, 1);
            text.replace(at, at + random.nextInt(2), put.repeat(random.nextInt(10) == 0 ? 300 : random.nextInt(2)));
        }
        return text.toString();
    }
}
