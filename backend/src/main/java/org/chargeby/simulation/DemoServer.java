package org.chargeby.simulation;

import io.javalin.Javalin;
import java.net.URI;
import java.time.Clock;
import java.util.Optional;
import org.chargeby.api.Services;
import org.chargeby.db.Database;
import org.chargeby.server.Backend;
import org.jspecify.annotations.Nullable;

/**
 * What listens on the demo's port. The backend is really closed when it is stopped, and a new one is started on its
 * database. In between, a stand-in serves the demo's page and nothing else.
 */
final class DemoServer implements AutoCloseable {
    private final Database database;
    private final Clock clock;
    private final DemoRoutes routes;
    private final URI address;
    private Backend backend;
    private @Nullable Javalin standIn;

    DemoServer(Database database, Clock clock, int port, DemoRoutes routes) {
        this.database = database;
        this.clock = clock;
        this.routes = routes;
        backend = Backend.start(database, clock, Backend.Settings.onLoopback(port), routes);
        address = backend.address();
    }

    URI address() {
        return address;
    }

    /** The one that runs, or that ran last. */
    Backend backend() {
        return backend;
    }

    /** Empty while the backend is stopped. */
    Optional<Services> services() {
        return standIn == null ? Optional.of(backend.services()) : Optional.empty();
    }

    void stopBackend() {
        backend.close();
        standIn = Javalin.create(config -> {
                    config.startup.showJavalinBanner = false;
                    config.startup.showOldJavalinVersionWarning = false;
                    config.startup.startupWatcherEnabled = false;
                    routes.mountWithoutBackend(config.routes);
                })
                .start(address.getHost(), address.getPort());
    }

    void startBackend() {
        close();
        backend = Backend.start(database, clock, Backend.Settings.onLoopback(address.getPort()), routes);
        standIn = null;
    }

    @Override
    public void close() {
        if (standIn == null) {
            backend.close();
        } else {
            standIn.stop();
        }
    }
}
