package org.chargeby.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.chargeby.files.DataFile;
import org.chargeby.files.Hints;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.input.UserFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "inspect",
        sortOptions = false,
        description = "Says how a solar, consumption, price or session file is read.")
final class InspectCommand implements Runnable {
    /** The figures that are printed, in this order. */
    private static final List<Map.Entry<String, String>> LABELS = List.of(
            Map.entry("kind", "Kind"),
            Map.entry("rows", "Rows"),
            Map.entry("from", "From"),
            Map.entry("to", "To"),
            Map.entry("totalKwh", "Total kWh"),
            Map.entry("peakKw", "Peak kW"),
            Map.entry("buildingKwh", "Building kWh"),
            Map.entry("sessions", "Sessions"),
            Map.entry("stations", "Stations"),
            Map.entry("meanPrice", "Mean per kWh"),
            Map.entry("lowestPrice", "Lowest"),
            Map.entry("highestPrice", "Highest"),
            Map.entry("currency", "Currency"));

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "CSV or xlsx, as a portal or a spreadsheet saves it.")
    Path file;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "Of the times that name none, like Europe/Berlin. The default is UTC.")
    @Nullable
    String zone;

    @Option(names = "--json", description = "Prints the answer as JSON.")
    boolean json;

    @Option(
            names = "--kind",
            paramLabel = "solar|consumption|prices|sessions",
            description = "What the file holds, if it is taken for something else.")
    Hints.@Nullable FileKind kind;

    @Mixin
    FileOptions options;

    @Override
    public void run() {
        ZoneId known = zone == null
                ? null
                : Field.named("--time-zone", zone).parsed(ZoneId::of, "a time zone like Europe/Berlin");
        DataFile read = DataFile.read(UserFile.read(file), options.hints(known, kind));
        ObjectNode figures = read.toJson();
        if (json) {
            spec.commandLine().getOut().println(Json.write(figures));
            return;
        }
        for (var label : LABELS) {
            JsonNode value = figures.path(label.getKey());
            if (figures.hasNonNull(label.getKey())) {
                print(label.getValue(), value.isNumber() ? value.decimalValue().toPlainString() : value.asText());
            }
        }
        read.overview().columns().forEach((what, column) -> print("Column", what + ": " + column));
        read.overview().skipped().forEach(lines -> print("Skipped", lines.describe()));
        read.overview().notes().forEach(note -> print("Note", note));
        if (figures.hasNonNull("obstacle")) {
            print("To use it", figures.get("obstacle").asText());
        }
    }

    /** A column's name is the user's text, and must not steer the terminal. */
    private void print(String label, String value) {
        spec.commandLine().getOut().printf("%-14s%s%n", label, value.replaceAll("\\p{Cc}", " "));
    }
}
