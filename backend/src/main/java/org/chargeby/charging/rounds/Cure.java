package org.chargeby.charging.rounds;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.chargeby.charging.Errands;
import org.chargeby.control.Port;
import org.chargeby.db.ChargerRow;
import org.chargeby.ocpp.ChargerCommands;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.ocpp.Order;
import org.chargeby.ocpp.Profile;

/** Something that a round wants of a charger beside its profiles. It is sent once the round has committed. */
interface Cure {
    /** {@code anyServer} reaches a charger whose socket is on another. */
    void start(Errands errands, Function<ChargerRow, Optional<ChargerCommands>> anyServer);

    static Cure askFor(Order.Wanted message, Port port) {
        return (errands, anyServer) -> {
            ChargerRow charger = port.charger();
            int connector = port.connector().number;
            errands.start(
                    message + " " + connector, charger.id, link -> link.send(new Order.Trigger(message, connector)));
        };
    }

    /** For a charger that has been asked for a reading in vain. */
    static Cure prod(Port port) {
        return (errands, anyServer) -> errands.start("prod", port.charger().id, link -> {
            link.sendStrayAnswer();
            return link.checkSettings(Duration.ofMinutes(1));
        });
    }

    static Cure restart(Port port, String idTag, Optional<Profile> profile) {
        return (errands, anyServer) -> {
            Function<ChargerCommands, CompletableFuture<?>> start =
                    link -> link.start(port.connector().number, idTag, profile.orElse(null));
            anyServer.apply(port.charger()).ifPresent(link -> {
                if (link instanceof ChargerLink) {
                    errands.start("restart " + port.connector().number, port.charger().id, start::apply);
                } else {
                    var unused = start.apply(link);
                }
            });
        };
    }
}
