package org.chargeby.setup;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.fleet.Known;
import org.chargeby.input.Field;
import org.jspecify.annotations.Nullable;

/** What an operator can say of a charger or a car that ChargeBy would otherwise have to learn. */
public final class Handling {
    private static final int LONGEST_TAG = 20;

    /** Whether charging goes on after a limit of 0. */
    public enum CanPause {
        YES,
        NO,
        LEARN;

        static CanPause read(Field field) {
            return field.optional()
                    .map(given -> given.parsed(CanPause::valueOf, "YES, NO or LEARN"))
                    .orElse(LEARN);
        }

        static CanPause of(@Nullable Boolean stored) {
            return Optional.ofNullable(stored).map(can -> can ? YES : NO).orElse(LEARN);
        }

        @Nullable
        Boolean stored() {
            return this == LEARN ? null : this == YES;
        }
    }

    /** {@code openTag} is one that it starts every plug-in with, which then means "whoever scans". It may be empty. */
    public record OfCharger(CanPause canPause, @Nullable String openTag) {
        public static OfCharger read(JsonNode json) {
            Field handling = Field.root(json).only("canPause", "openTag");
            return new OfCharger(
                    CanPause.read(handling.get("canPause")),
                    handling.get("openTag")
                            .optional()
                            .map(field -> field.textOrEmpty(LONGEST_TAG))
                            .orElse(null));
        }
    }

    /** Of the car that a card brings. One that has slept through a pause has been learnt as {@code NO}. */
    public record OfCar(CanPause canPause) {
        public static OfCar read(JsonNode json) {
            return new OfCar(CanPause.read(Field.root(json).only("canPause").get("canPause")));
        }
    }

    private final Database database;
    private final SiteLoop loop;

    Handling(Database database, SiteLoop loop) {
        this.database = database;
        this.loop = loop;
    }

    public OfCharger ofCharger(String chargerId) {
        ChargerRow charger = database.get(tx -> Known.charger(tx, chargerId));
        return new OfCharger(CanPause.of(charger.canPause), charger.openTag);
    }

    public void put(String chargerId, OfCharger handling) {
        database.run(tx -> {
            loop.replan(tx, Known.lockedSiteOf(tx, chargerId));
            ChargerRow charger = tx.get(ChargerRow.class, chargerId);
            charger.canPause = handling.canPause.stored();
            charger.openTag = handling.openTag;
        });
    }

    public OfCar ofCar(String idTag) {
        return new OfCar(CanPause.of(database.get(tx -> Cards.find(tx, idTag)).carCanPause));
    }

    /** It holds from the next plan of any site that the card is at. */
    public void put(String idTag, OfCar handling) {
        database.run(tx -> Cards.find(tx, idTag).carCanPause = handling.canPause.stored());
    }
}
