package org.chargeby.cli;

import org.chargeby.input.Refusal;
import picocli.CommandLine.Option;

/** The port of a command that listens. */
final class PortOption {
    @Option(
            names = "--port",
            defaultValue = "8080",
            description = "The port to listen on; 0 for any free one (default: ${DEFAULT-VALUE}).")
    int port;

    int get() {
        if (port < 0 || port > 65_535) {
            throw Refusal.invalid("--port", "must be from 0 to 65535, not " + port);
        }
        return port;
    }
}
