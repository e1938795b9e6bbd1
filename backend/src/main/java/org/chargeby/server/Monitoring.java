package org.chargeby.server;

import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpStatus;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.chargeby.api.Callers;
import org.chargeby.charging.Charging;
import org.chargeby.db.Database;
import org.chargeby.db.NodeQueries;

/** What a load balancer and Prometheus ask a server. */
final class Monitoring implements AutoCloseable {
    private final Database database;

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final MultiGauge alerts = MultiGauge.builder("chargeby.alerts")
            .description("Alerts that have not been dismissed")
            .register(registry);
    private final MultiGauge fleet = MultiGauge.builder("chargeby.fleet")
            .description("Chargers and sessions on all servers")
            .register(registry);
    private final AtomicInteger databaseUp = new AtomicInteger();

    Monitoring(Database database, Charging charging) {
        this.database = database;

        Gauge.builder("chargeby.sockets", charging::sockets)
                .description("Chargers that are connected to this server")
                .register(registry);
        Gauge.builder("chargeby.database.up", databaseUp::get).register(registry);
        List.of(new JvmMemoryMetrics(), new ProcessorMetrics(), new FileDescriptorMetrics(), new UptimeMetrics())
                .forEach(binder -> binder.bindTo(registry));
        Metrics.addRegistry(registry);
    }

    void mount(RoutesConfig routes, Callers callers) {
        routes.get("/healthz", request -> request.result("ok\n"));
        routes.get("/readyz", request -> {
            boolean ready = database.isReachable();
            request.status(ready ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                    .result(ready ? "ready\n" : "the database is away\n");
        });
        routes.get("/metrics", request -> {
            if (callers.operator(request)
                    .filter(operator -> operator.sites() == null)
                    .isEmpty()) {
                request.status(HttpStatus.UNAUTHORIZED)
                        .header("WWW-Authenticate", "Bearer")
                        .result("Send a token that may read every site\n");
            } else {
                count();
                request.contentType("text/plain; version=0.0.4; charset=utf-8").result(registry.scrape());
            }
        });
    }

    @Override
    public void close() {
        Metrics.removeRegistry(registry);
        registry.close();
    }

    private synchronized void count() {
        databaseUp.set(database.isReachable() ? 1 : 0);
        if (databaseUp.get() == 1) {
            database.run(tx -> {
                fill(alerts, "kind", tx.nodes().openAlerts());
                fill(fleet, "state", tx.nodes().fleet());
            });
        }
    }

    private static void fill(MultiGauge gauge, String label, List<NodeQueries.Count> counts) {
        gauge.register(
                counts.stream()
                        .<MultiGauge.Row<?>>map(count -> MultiGauge.Row.of(Tags.of(label, count.name()), count.count()))
                        .toList(),
                true);
    }
}
