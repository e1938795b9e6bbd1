package org.chargeby.cli;

import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.concurrent.Callable;
import org.chargeby.db.Database;
import org.chargeby.server.Resources;
import org.chargeby.simulation.Demo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "demo", description = "Runs the backend with a simulated car park on a fast clock. Nothing is kept.")
final class DemoCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    PortOption port;

    @Override
    public Integer call() throws InterruptedException {
        int number = port.get();
        try (Resources resources = new Resources()) {
            spec.commandLine().getErr().println("Simulating the morning...");
            Database database = resources.throwawayDatabase();
            Demo demo = resources.open(() -> new Demo(database, number, ZonedDateTime.now(ZoneId.systemDefault())));
            spec.commandLine().getOut().println("The demo is running. Open " + demo.address());
            demo.run();
        }
        return 0;
    }
}
