package org.chargeby.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.chargeby.db.Backup;
import org.chargeby.server.Resources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "restore",
        description = "Fills a new data folder, or an empty database, from a backup.",
        footerHeading = "Environment:%n",
        footer = DataOption.HELP)
final class RestoreCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataOption database;

    @Parameters(paramLabel = "FILE", description = "What backup wrote, in this release or an earlier one.")
    Path file;

    @Override
    public Integer call() throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IllegalArgumentException(file + " is not a file that can be read");
        }
        try (Resources resources = new Resources()) {
            spec.commandLine()
                    .getOut()
                    .println("Restored %d rows".formatted(Backup.restore(file, database.open(resources))));
        }
        return 0;
    }
}
