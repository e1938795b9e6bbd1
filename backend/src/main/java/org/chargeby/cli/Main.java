package org.chargeby.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. Whatever goes wrong becomes one line on standard error and a non-zero exit status. */
@Command(
        name = "chargeby",
        description = "An OCPP 1.6 backend that sells energy by deadline.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            ServeCommand.class,
            DemoCommand.class,
            BacktestCommand.class,
            PriceCommand.class,
            InspectCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            PasswordCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Main {

    private static final int FAILED = 1;
    private static final int MISUSED = 2;

    private Main() {}

    public static void main(String[] args) {
        System.setProperty("org.jboss.logging.provider", "slf4j");
        System.setProperty(
                "chargeby.log", "json".equalsIgnoreCase(System.getenv("CHARGEBY_LOG_FORMAT")) ? "json" : "text");
        System.exit(run(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), args));
    }

    /** Runs one command and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        return new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((error, given) -> {
                    String command = error.getCommandLine().getCommandSpec().qualifiedName();
                    return complain(err, error.getMessage() + " (see " + command + " --help)", MISUSED);
                })
                .setExecutionExceptionHandler((error, command, parsed) -> {
                    LoggerFactory.getLogger(Main.class).debug("The command failed", error);
                    return complain(err, requireNonNullElse(error.getMessage(), error.toString()), FAILED);
                })
                .execute(args);
    }

    private static int complain(PrintWriter err, String message, int status) {
        err.println("chargeby: " + message.strip().replaceAll("\\s*\\R\\s*", " "));
        err.flush();
        return status;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "ChargeBy " + requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
