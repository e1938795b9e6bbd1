package org.chargeby.charging;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.chargeby.control.Need;
import org.chargeby.control.Outlet.Want;
import org.chargeby.db.LineRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Delivery;
import org.chargeby.market.Line;
import org.chargeby.market.Meter;
import org.chargeby.ocpp.ChargerEvents.CardStatus;
import org.chargeby.units.Energy;

/** A session with its meter and its bundle, as one transaction has loaded them. */
record Session(SessionRow row, MeterRow meter, List<LineRow> lines) {

    static List<Session> load(Tx tx, List<SessionRow> rows) {
        Map<Long, MeterRow> meters = tx.sessions().meters(rows);
        Map<Long, List<LineRow>> lines = tx.sessions().lines(rows);
        return rows.stream()
                .map(row -> new Session(
                        row,
                        requireNonNull(meters.get(row.id)),
                        new ArrayList<>(lines.getOrDefault(row.id, List.of()))))
                .toList();
    }

    static Session load(Tx tx, SessionRow row) {
        return load(tx, List.of(row)).get(0);
    }

    long id() {
        return row.id;
    }

    Energy delivered() {
        return new Energy(meter.energyWh);
    }

    boolean isAccepted() {
        return row.cardStatus.equals(CardStatus.ACCEPTED.name());
    }

    /** The site's settings when the session began, which its bill goes by. */
    SiteSettings terms() {
        return SiteSettings.stored(row.terms);
    }

    List<Line> bundle() {
        return lines.stream()
                .map(line ->
                        new Line(new Energy(line.energyWh), line.deadline, line.price, new Energy(line.boughtAfterWh)))
                .toList();
    }

    /** The bundle as it would be with one more line. */
    List<Line> bundleWith(Energy energy, Instant deadline) {
        return Stream.concat(bundle().stream(), Stream.of(new Line(energy, deadline, BigDecimal.ZERO, delivered())))
                .toList();
    }

    /** What a line that is bought now would already have received. */
    Energy headStart() {
        return lines.isEmpty() ? whileChoosing().min(delivered()) : Energy.ZERO;
    }

    Delivery delivery(List<Line> bundle, Energy total) {
        Long carryOnFrom = row.carryOnFromWh;
        return Delivery.of(bundle, total, whileChoosing(), carryOnFrom == null ? null : new Energy(carryOnFrom));
    }

    /** What the meter says is still owed by each deadline, less what has probably been delivered since its reading. */
    List<Need> needs(List<Line> bundle, Energy unmetered) {
        List<Energy> received = delivery(bundle, delivered()).lines();
        Map<Instant, Energy> open = new TreeMap<>();
        for (int n = 0; n < bundle.size(); n++) {
            Energy rest = bundle.get(n).energy().minus(received.get(n));
            if (rest.isPositive()) {
                open.merge(bundle.get(n).deadline(), rest, Energy::plus);
            }
        }
        List<Need> needs = new ArrayList<>();
        Energy owed = Energy.ZERO.minus(unmetered);
        for (Map.Entry<Instant, Energy> due : open.entrySet()) {
            owed = owed.plus(due.getValue());
            needs.add(new Need(due.getKey(), owed));
        }
        return needs;
    }

    Want want(Instant now) {
        boolean owed = !needs(bundle(), Energy.ZERO).isEmpty();
        if (!isAccepted() || (!lines.isEmpty() && !owed && row.carryOnFromWh == null)) {
            return Want.NOTHING;
        }
        if (row.carFull) {
            return Want.ASLEEP;
        }
        if (owed) {
            return Want.BUNDLE;
        }
        return lines.isEmpty() && now.isBefore(row.choosingUntil) ? Want.CHOOSING : Want.STANDARD;
    }

    /** When the energy was taken, up to the given last reading. */
    Meter history(Tx tx, Meter.Reading last) {
        List<Meter.Reading> samples = new ArrayList<>();
        for (SampleQueries.Sample sample : tx.samples().of(row.id)) {
            if (sample.energyWh() != null) {
                samples.add(new Meter.Reading(sample.takenAt(), new Energy(sample.energyWh())));
            }
        }
        return Meter.of(row.startedAt, samples, last);
    }

    /** Adds to what the operator should check before trusting the bill. */
    void warn(String warning) {
        row.warning = row.warning == null ? warning : row.warning + " " + warning;
    }

    /** How the operator's messages name it. */
    String describe() {
        return "Session %d at %s, connector %d".formatted(row.id, row.chargerId, row.connector);
    }

    private Energy whileChoosing() {
        return new Energy(requireNonNullElse(row.choosingWh, meter.energyWh));
    }
}
