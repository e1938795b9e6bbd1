package org.chargeby.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.chargeby.input.Json;

/**
 * Builds the OpenAPI document from one fragment for each area, in the shorthand that {@code openapi/api.yaml} explains.
 * The operator's forms are drawn from it, so a schema's titles and descriptions are what they read.
 */
final class OpenApi {
    private static final Pattern PATH_PARAMETER = Pattern.compile("\\{(\\w+)}");
    private static final List<String> PLAIN_TYPES = List.of("string", "number", "integer", "boolean", "object");

    private OpenApi() {}

    static ObjectNode document() {
        ObjectNode document = load("api");
        ObjectNode paths = document.putObject("paths");
        ObjectNode schemas = document.withObject("/components/schemas");
        for (JsonNode area : document.get("tags")) {
            String name = area.get("name").asText();
            ObjectNode fragment = load(name);
            for (var route : fragment.path("routes").properties()) {
                String[] methodAndPath = route.getKey().split(" ", 2);
                paths.withObjectProperty(methodAndPath[1])
                        .set(methodAndPath[0].toLowerCase(Locale.ROOT), operation(name, methodAndPath[1], (ObjectNode)
                                route.getValue()));
            }
            fragment.path("schemas").properties().forEach(each -> schemas.set(each.getKey(), schema(each.getValue())));
        }
        return document;
    }

    private static ObjectNode operation(String area, String path, ObjectNode route) {
        ObjectNode operation = route.deepCopy()
                .without(List.of("takes", "takesFile", "gives", "givesFile", "lists", "listsAll", "query", "path"));
        operation.putArray("tags").add(area);
        ArrayNode parameters = operation.putArray("parameters");
        PATH_PARAMETER.matcher(path).results().map(found -> found.group(1)).forEach(name -> {
            JsonNode described = route.path("path").path(name);
            parameter(parameters, name, "path", described.isMissingNode() ? type("string") : described);
        });
        route.path("query")
                .properties()
                .forEach(each -> parameter(parameters, each.getKey(), "query", each.getValue()));
        if (route.has("lists") || route.has("listsAll")) {
            parameters.addObject().put("$ref", "#/components/parameters/after");
            parameters.addObject().put("$ref", "#/components/parameters/limit");
        }
        if (route.has("takes")) {
            content(operation.putObject("requestBody").put("required", true), "application/json", route.get("takes"));
        } else if (route.has("takesFile")) {
            content(
                    operation.putObject("requestBody").put("required", true),
                    route.get("takesFile").asText(),
                    type("string"));
        }
        respond(operation.putObject("responses"), route);
        return operation;
    }

    private static void respond(ObjectNode responses, ObjectNode route) {
        JsonNode item = route.has("lists") ? route.get("lists") : route.get("listsAll");
        if (route.has("givesFile")) {
            content(success(responses), route.get("givesFile").asText(), type("string"));
        } else if (route.has("gives")) {
            content(success(responses), "application/json", route.get("gives"));
        } else if (item != null) {
            ObjectNode page = Json.object();
            page.putObject("properties")
                    .put("next", "string?")
                    .putArray("items")
                    .add(item);
            content(success(responses), "application/json", page);
        } else {
            responses.putObject("204").put("description", "Done");
        }
        responses.putObject("default").put("$ref", "#/components/responses/Problem");
    }

    private static ObjectNode success(ObjectNode responses) {
        return responses.putObject("200").put("description", "The answer");
    }

    private static void content(ObjectNode holder, String type, JsonNode shorthand) {
        holder.putObject("content").putObject(type).set("schema", schema(shorthand));
    }

    private static void parameter(ArrayNode parameters, String name, String place, JsonNode shorthand) {
        ObjectNode schema = schema(shorthand);
        boolean required = schema.remove("required") != null || place.equals("path");
        parameters
                .addObject()
                .put("name", name)
                .put("in", place)
                .put("required", required)
                .set("schema", schema);
    }

    private static ObjectNode schema(JsonNode shorthand) {
        if (shorthand.isTextual()) {
            return type(shorthand.asText());
        }
        if (shorthand.isArray()) {
            return Json.object().put("type", "array").set("items", schema(shorthand.get(0)));
        }
        ObjectNode schema = shorthand.deepCopy();
        if (schema.has("is")) {
            schema = schema(schema.remove("is")).setAll(schema);
        } else if (schema.has("items")) {
            schema.set("items", schema(schema.get("items")));
            schema.putIfAbsent("type", schema.textNode("array"));
        } else if (schema.has("enum") && !schema.has("type")) {
            schema.put("type", "string");
        }
        if (shorthand.has("properties")) {
            ObjectNode properties = schema.put("type", "object").putObject("properties");
            shorthand
                    .get("properties")
                    .properties()
                    .forEach(each -> properties.set(each.getKey(), schema(each.getValue())));
        }
        return schema;
    }

    private static ObjectNode type(String name) {
        ObjectNode schema = Json.object();
        if (name.endsWith("?")) {
            ObjectNode present = type(name.substring(0, name.length() - 1));
            if (present.has("type")) {
                return present.set("type", Json.array().add(present.get("type")).add("null"));
            }
            return schema.set(
                    "anyOf", Json.array().add(present).add(Json.object().put("type", "null")));
        }
        if (name.equals("time")) {
            return schema.put("type", "string").put("format", "date-time");
        }
        return PLAIN_TYPES.contains(name)
                ? schema.put("type", name)
                : schema.put("$ref", "#/components/schemas/" + name);
    }

    private static ObjectNode load(String name) {
        try (InputStream in = OpenApi.class.getResourceAsStream("openapi/" + name + ".yaml")) {
            return (ObjectNode) new YAMLMapper().readTree(requireNonNull(in, name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
