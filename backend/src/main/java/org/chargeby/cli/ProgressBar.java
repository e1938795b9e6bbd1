package org.chargeby.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Help.Ansi;

/** Shows how much of a job is done: as a bar on a terminal, and elsewhere as a line for each quarter of it. */
final class ProgressBar implements DoubleConsumer, AutoCloseable {
    private static final int WIDTH = 40;

    private final PrintWriter err;
    private final String job;
    private final boolean terminal;
    private int shown;

    ProgressBar(PrintWriter err, String job, boolean terminal) {
        this.err = err;
        this.job = job;
        this.terminal = terminal;
    }

    /** Java can only tell whether standard input and output are a terminal, so Linux is asked first. */
    static boolean errIsTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException e) {
            return Ansi.AUTO.enabled();
        }
    }

    @Override
    public void accept(double share) {
        int step = terminal ? 1 : 25;
        int percent = (int) (Math.min(1, share) * 100) / step * step;
        if (percent <= shown) {
            return;
        }
        shown = percent;
        if (terminal) {
            int filled = percent * WIDTH / 100;
            err.print("\r" + job + " [" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + percent + "%");
        } else {
            err.println(job + ": " + percent + "%");
        }
        err.flush();
    }

    /** Ends the bar's line, so that a result or an error starts on its own. */
    @Override
    public void close() {
        if (terminal && shown > 0) {
            err.println();
        }
    }
}
