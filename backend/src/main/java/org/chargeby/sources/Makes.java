package org.chargeby.sources;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.chargeby.sources.checks.Measures;

/**
 * The templates of meters, in the form that {@code makes/index.yaml} explains. A meter stores only its make's name, so
 * a corrected template corrects the meters that use it.
 */
public final class Makes {
    private static final Pattern HOST =
            Pattern.compile("(?:(https?|modbus)://)?([\\w.-]+|\\[[\\da-fA-F:]+])(:\\d{1,5})?/?");
    private static final Map<String, JsonNode> TEMPLATES = load();

    /**
     * A kind of device that can be named in place of a protocol, an address and a path.
     *
     * @param hint what to switch on in the device
     * @param asks the settings that are left to the operator
     * @param settings those that it gives, whatever is measured
     */
    public record Make(
            String id, String title, String hint, List<String> measures, List<String> asks, JsonNode settings) {}

    private Makes() {}

    public static List<Make> all() {
        return TEMPLATES.entrySet().stream()
                .map(each -> new Make(
                        each.getKey(),
                        each.getValue().required("title").asText(),
                        each.getValue().required("hint").asText(),
                        measures(each.getValue()),
                        each.getValue()
                                .required("asks")
                                .valueStream()
                                .map(JsonNode::asText)
                                .toList(),
                        each.getValue().required("settings").deepCopy()))
                .toList();
    }

    /** A meter's settings with its make's beneath them. */
    static JsonNode complete(JsonNode given, Measures measures) {
        Field meter = Field.root(given);
        if (meter.get("make").optional().isEmpty()) {
            if (meter.get("host").optional().isPresent()) {
                throw meter.get("host").invalid("goes with a make: without one, give the url");
            }
            return given;
        }
        String make = meter.get("make").text(50);
        JsonNode template = TEMPLATES.get(make);
        if (template == null) {
            throw meter.get("make")
                    .invalid("must be one of %s, not %s"
                            .formatted(String.join(", ", TEMPLATES.keySet()), Refusal.quote(make)));
        }
        if (!(template.path("measures").get(measures.name()) instanceof ObjectNode particular)) {
            throw meter.get("measures")
                    .invalid("must be %s for this make".formatted(String.join(" or ", measures(template))));
        }
        ObjectNode settings = template.required("settings").deepCopy();
        settings.setAll(particular);
        if (meter.get("url").optional().isEmpty()) {
            settings.put("url", url(template.required("url").asText(), meter));
        }
        given.propertyStream()
                .filter(field -> !field.getValue().isNull())
                .forEach(field -> settings.set(field.getKey(), field.getValue()));
        return settings;
    }

    private static List<String> measures(JsonNode template) {
        return template.required("measures")
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
    }

    /** A host may bring its own port, and its own scheme, which has its own usual port. */
    private static String url(String template, Field meter) {
        Matcher usual = Pattern.compile("(\\w+)://\\{host}(:\\d+)?(.*)").matcher(template);
        Matcher host = HOST.matcher(meter.get("host").text(200));
        if (!usual.matches()) {
            throw new IllegalStateException("A template has the url " + template);
        }
        String scheme = host.matches() && host.group(1) != null ? host.group(1) : usual.group(1);
        if (!host.matches()
                || !scheme.startsWith(usual.group(1))
                || (host.group(3) != null && Integer.parseInt(host.group(3).substring(1)) > 65_535)) {
            throw meter.get("host").invalid("must be a name or an IP address, and may have a port, like 192.0.2.7:502");
        }
        String usualPort = usual.group(2) != null && scheme.equals(usual.group(1)) ? usual.group(2) : "";
        String rest = usual.group(3).replace("{channel}", "" + Device.integer(meter.get("channel"), 0, 9, 0));
        if (rest.contains("{entity}")) {
            rest = rest.replace(
                    "{entity}",
                    Account.code(meter.get("entity"), "\\w+\\.\\w+", "an entity's id, like sensor.pv_power"));
        }
        return scheme + "://" + host.group(2) + (host.group(3) == null ? usualPort : host.group(3)) + rest;
    }

    private static Map<String, JsonNode> load() {
        Map<String, JsonNode> templates = new LinkedHashMap<>();
        for (JsonNode maker : file("index")) {
            file(maker.asText()).forEachEntry(templates::put);
        }
        return templates;
    }

    private static JsonNode file(String name) {
        try (InputStream in = Makes.class.getResourceAsStream("makes/" + name + ".yaml")) {
            return new YAMLMapper().readTree(requireNonNull(in, name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
