package org.chargeby.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Callable;
import org.chargeby.db.Backup;
import org.chargeby.server.Resources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "backup",
        description = "Writes the whole database to a file, whether or not the server is running.",
        footerHeading = "Environment:%n",
        footer = DataOption.HELP)
final class BackupCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataOption database;

    @Parameters(paramLabel = "FILE", description = "The zip file to write. It holds secrets, and only you can read it.")
    Path file;

    @Override
    public Integer call() throws IOException {
        if (Files.isDirectory(file)) {
            throw new IllegalArgumentException(file + " is a folder; name a file in it");
        }
        // Renamed once it is whole, so that a failure leaves an earlier backup as it was.
        Path partial = temporaryBeside(file);
        try (Resources resources = new Resources();
                OutputStream out = new java.io.BufferedOutputStream(Files.newOutputStream(partial))) {
            long rows = Backup.write(database.join(resources), out);
            try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            spec.commandLine().getOut().println("Wrote %d rows to %s".formatted(rows, file));
        } finally {
            Files.deleteIfExists(partial);
        }
        return 0;
    }

    private static Path temporaryBeside(Path file) throws IOException {
        try {
            return Files.createTempFile(requireNonNull(file.toAbsolutePath().getParent()), ".chargeby-", ".partial");
        } catch (FileSystemException e) {
            throw new IllegalArgumentException("Cannot write " + file + ": its folder is missing or not writable", e);
        }
    }
}
