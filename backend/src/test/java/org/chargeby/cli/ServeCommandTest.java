package org.chargeby.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What stops a server from starting is said in one line. */
class ServeCommandTest {
    @TempDir
    static Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            serve --port 70000                  | --port
            serve --port many                   | --port
            serve --trusted-proxy everyone      | --trusted-proxy
            serve --data FILE                   | data folder
            backup --data NOWHERE FILE          | no database
            backup NOWHERE/backup.zip           | its folder is missing
            restore NOWHERE                     | not a file
            """)
    void isRefusedByName(String command, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "kept");
        StringWriter err = new StringWriter();
        String[] arguments = Arrays.stream(command.split(" ", -1))
                .map(word -> word.replace("FILE", file.toString())
                        .replace("NOWHERE", folder.resolve("nowhere").toString()))
                .toArray(String[]::new);

        assertThat(Main.run(new PrintWriter(new StringWriter()), new PrintWriter(err), arguments))
                .isPositive();
        assertThat(err.toString()).startsWith("chargeby: ").contains(cause).hasLineCount(1);
        assertThat(file).hasContent("kept");
    }
}
