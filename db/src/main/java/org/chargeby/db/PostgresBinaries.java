package org.chargeby.db;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;

/** The PostgreSQL programs that ChargeBy carries, unpacked beside the data that they serve. */
final class PostgresBinaries {
    static final String MAJOR_VERSION = "17";
    /** Keep in step with postgres.binaries.version in the POM: a new name is what unpacks new programs. */
    private static final String VERSION = MAJOR_VERSION + ".5.0";

    private final Path home;

    PostgresBinaries(Path folder) throws IOException {
        home = folder.resolve("programs-" + VERSION + "-" + platform());
        if (!Files.isDirectory(home)) {
            // Renamed once it is whole, so that a kill half way leaves nothing that looks usable.
            Path partial = folder.resolve("programs.partial");
            Folders.delete(partial);
            unpack(partial);
            Files.move(partial, home, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    ProcessBuilder command(String program, List<String> arguments) {
        List<String> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            // PostgreSQL refuses to run as root. In a user namespace it sees an ordinary user who owns the same files.
            command.addAll(List.of("unshare", "--user"));
        }
        command.add(home.resolve("bin").resolve(program).toString());
        command.addAll(arguments);
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("PG") || name.startsWith("CHARGEBY_"));
        builder.environment().put("LC_ALL", "C");
        return builder;
    }

    private static void unpack(Path into) throws IOException {
        InputStream archive = PostgresBinaries.class.getResourceAsStream("/postgres-" + platform() + ".txz");
        if (archive == null) {
            throw new IOException("there is no embedded PostgreSQL for " + platform()
                    + "; set CHARGEBY_DATABASE_URL to an external one");
        }
        try (archive;
                var tar = new TarArchiveInputStream(new XZCompressorInputStream(new BufferedInputStream(archive)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path file = entry.resolveIn(into);
                Files.createDirectories(entry.isDirectory() ? file : file.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
                } else if (!entry.isDirectory()) {
                    Files.copy(tar, file);
                    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
                }
            }
        }
    }

    private static String platform() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String processor = System.getProperty("os.arch");
        return (system.startsWith("mac") ? "darwin" : system) + "-"
                + switch (processor) {
                    case "amd64" -> "x86_64";
                    case "aarch64" -> "arm_64";
                    default -> processor;
                };
    }
}
