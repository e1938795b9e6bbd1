package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Optional;
import org.chargeby.control.CarModel;
import org.chargeby.control.Port;
import org.chargeby.db.CardRow;
import org.chargeby.db.Tx;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** What a session's card remembers of the car that it last brought. */
public record CarMemory(Optional<CardRow> card, int voltage, int phases) {
    private static final Duration LONGEST_TAPER = Duration.ofHours(2);

    /** Later in a session a low power may be the taper, which is not worth remembering. */
    private static final Energy EARLY = new Energy(2000);

    /** What a card's car does on its own charger says nothing of what it takes as direct current. */
    public static CarMemory of(Tx tx, Session session, Port port) {
        boolean direct = port.connector().dcPowerW != null;
        int phases = direct ? 1 : port.connector().phases;
        return new CarMemory(
                Optional.ofNullable(direct ? null : session.row().cardId).flatMap(id -> tx.find(CardRow.class, id)),
                port.wattsPerAmp() / phases,
                phases);
    }

    /** That car, or else one that takes all that the connector has. */
    public CarModel model() {
        return new CarModel(
                voltage * Math.min(phases, card.map(row -> row.carPhases).orElse(phases)),
                card.map(row -> row.carPowerW).map(Power::new).orElse(null));
    }

    public boolean canPause() {
        return card.map(row -> row.carCanPause).orElse(true);
    }

    /** Remembers what has changed of a car that has had this much so far. */
    public void learn(CarState before, CarState after, Energy delivered) {
        card.ifPresent(row -> {
            boolean early = delivered.compareTo(EARLY) < 0;
            Integer wattsPerAmp = after.wattsPerAmp();
            // A later reading that shows more corrects the first.
            if (early && wattsPerAmp != null && wattsPerAmp > requireNonNullElse(before.wattsPerAmp(), 0)) {
                int used = new CarModel(wattsPerAmp, null).phases(voltage);
                row.carPowerW = after.peakW();
                row.carPhases = used < phases ? used : null;
            }
            if (!early && after.full() && !before.full()) {
                row.carTaperSeconds = (int) Math.min(LONGEST_TAPER.toSeconds(), after.taperSeconds());
            }
            if (after.idle() == Trouble.CAR_ASLEEP && row.carCanPause == null) {
                row.carCanPause = false;
            }
        });
    }
}
