package org.chargeby.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.chargeby.input.Json;

/** One run of the command line, and what it printed. */
record Invocation(int status, String out, String err) {
    static Invocation of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Invocation(status, out.toString(), err.toString());
    }

    JsonNode json() {
        assertThat(status).as(err).isZero();
        return Json.parse(out.getBytes(UTF_8), "The output");
    }

    /** The one line with which the run failed. */
    String complaint() {
        assertThat(status).isNotZero();
        assertThat(out).isEmpty();
        assertThat(err).hasLineCount(1);
        return err.strip();
    }
}
