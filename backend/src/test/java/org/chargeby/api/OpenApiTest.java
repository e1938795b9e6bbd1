package org.chargeby.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.Javalin;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    /** Each operation of the document, as its method and path. */
    static List<String> described() {
        return OpenApi.document().get("paths").properties().stream()
                .flatMap(path -> path.getValue().properties().stream()
                        .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()))
                .toList();
    }

    @Test
    void theDocumentDescribesEveryRouteAndNoOther() {
        try (TestSite site = new TestSite()) {
            Services services = site.park.services();
            List<String> mounted = new ArrayList<>();
            Javalin.create(config -> mounted.addAll(
                    Api.mount(config.routes, services, new Callers(services.operators(), services.phones(), null))));

            assertThat(described()).containsExactlyInAnyOrderElementsOf(mounted);
            assertThat(site.browser().get("/openapi.json").ok().get("paths"))
                    .hasSameSizeAs(OpenApi.document().get("paths"));
        }
    }

    @Test
    void aListThatComesWholeCanBeHadInPages() {
        try (TestSite site = new TestSite()) {
            site.api.put("/sites/other", TestSite.settings("{}")).ok();

            JsonNode first = site.api.get("/sites?limit=1").ok();
            JsonNode second = site.api
                    .get("/sites?limit=1&after=" + first.get("next").asText())
                    .ok();
            assertThat(first.findValuesAsText("id")).containsExactly("depot");
            assertThat(second.findValuesAsText("id")).containsExactly("other");
            assertThat(second.get("next").isNull()).isTrue();
            site.api.get("/sites?after=nonsense").refused(400);
        }
    }

    @Test
    void theDocumentIsValidAndItsReferencesLeadSomewhere() {
        JsonNode document = OpenApi.document();

        assertThat(new OpenAPIV3Parser().readContents(document.toString()).getMessages())
                .isEmpty();
        assertThat(document.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> document.at(reference.substring(1)).isObject());
    }
}
