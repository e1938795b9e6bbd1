package org.chargeby.cli;

import java.nio.file.Path;
import org.chargeby.input.Json;
import org.chargeby.input.UserFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "price",
        description = "Prints the menu for a JSON description of a market.",
        footer = {
            "",
            "The paper's form:",
            "  {\"firmPrice\": 0.2, \"demand\": [0, 8], \"scenarios\": [[0, 6], [9, 0]]}",
            "A site has firmPrice (a list), firmLimit, exportPrice, cars, scenarios and",
            "request: see docs/pricing.md."
        })
final class PriceCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The market, in the paper's form or as a site.")
    Path file;

    @Override
    public void run() {
        PriceQuestion question = new PriceQuestion(spec.commandLine().getErr()::println);
        spec.commandLine().getOut().println(Json.write(UserFile.read(file).json(question::answer)));
    }
}
