package org.chargeby.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.chargeby.ocpp.ChargerRegistry;
import org.chargeby.ocpp.Credentials;
import org.chargeby.ocpp.v16.OcppEndpoint;
import org.chargeby.simulation.OcppClient;
import org.chargeby.simulation.SimulatedClock;
import org.chargeby.testing.TestSite;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Server;
import org.junit.jupiter.api.Test;

class DoorTest {
    @Test
    void aChargerMayBeSilentForLongerThanItsMinuteInTheQueue() throws Exception {
        Server server = new Server();
        PlainConnector port = new PlainConnector(server, new HttpConfiguration(), "127.0.0.1", 0);
        server.addConnector(port);
        List<Long> patience = new CopyOnWriteArrayList<>();
        ChargerRegistry registry = new ChargerRegistry() {
            @Override
            public Admission admit(String chargerId, Credentials credentials) {
                port.getConnectedEndPoints().forEach(socket -> patience.add(socket.getIdleTimeout()));
                return new Admission.Unknown();
            }

            @Override
            public Optional<String> certify(String chargerId, String requestPem) {
                return Optional.empty();
            }

            @Override
            public void reported(String chargerId, Report report) {}
        };
        try (OcppEndpoint endpoint =
                new OcppEndpoint(null, registry, null, new SimulatedClock(TestSite.START), proxy -> false)) {
            server.setHandler(endpoint.handler(server));
            server.start();
            URI address = URI.create("http://127.0.0.1:" + port.getLocalPort());
            OcppClient.dial(address, "bay-1", "key", call -> List.of(), quirk -> false)
                    .exceptionally(refused -> null)
                    .join();
        } finally {
            server.stop();
        }
        assertThat(patience).isNotEmpty().allMatch(millis -> millis > 60_000);
    }
}
