package org.chargeby.cli;

import java.time.Clock;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.chargeby.access.PasswordLinks;
import org.chargeby.api.PublicAddress;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.input.Refusal;
import org.chargeby.server.Resources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "password",
        description = "Prints a link with which an account's holder chooses a new password.",
        footerHeading = "Environment:%n",
        footer = {DataOption.HELP, "  CHARGEBY_PUBLIC_URL    The address that the link begins with."})
final class PasswordCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataOption data;

    @Parameters(paramLabel = "NAME", description = "The name of the account.")
    String name;

    @Override
    public Integer call() {

        try (Resources resources = new Resources()) {
            String url = data.join(resources);
            Database database = resources.open(() -> Database.open(url));
            PublicAddress address =
                    new PublicAddress(database, ServeCommand.publicUrl().orElse(null));
            String link = database.get(tx -> address.settled(tx).orElse("http://127.0.0.1:8080")
                    + PasswordLinks.issue(
                            tx,
                            tx.access().account(name).orElseThrow(() -> unknown(tx)),
                            Clock.systemUTC().instant()));
            spec.commandLine()
                    .getOut()
                    .println("Open this within an hour, at the address where ChargeBy runs. It works once: " + link);
        }
        return 0;
    }

    private IllegalArgumentException unknown(Tx tx) {
        String names =
                tx.access().accounts().stream().map(account -> account.name).collect(Collectors.joining(", "));
        return new IllegalArgumentException("There is no account " + Refusal.quote(name)
                + (names.isEmpty() ? ", nor any other in this database; check --data" : "; there are " + names));
    }
}
