package org.chargeby.simulation;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.chargeby.control.Wiring;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.simulation.Dialect.Reading;
import org.jspecify.annotations.Nullable;

/**
 * A charger with one connector and a meter. While it is offline it follows its profiles, and queues what it must
 * report.
 */
public final class SimulatedCharger implements AutoCloseable {
    public static final String PASSWORD = "00FF3A5C7E9BD1F2046688AACCEE1357";

    private static final long FIRST_REGISTER_WH = 1_000_000;
    private static final Duration CAR_WAITS = Duration.ofMinutes(5);

    /** When the power went, and what the meter stood at. */
    private record Outage(Instant since, Reading last) {}

    private final String id;
    private final Clock clock;
    private final int voltage;
    private final int phases;
    private final Firmware firmware;
    private final Uplink uplink;
    private final Reporter reporter;
    private final List<Transaction> transactions = new ArrayList<>();
    private @Nullable SimulatedCar car;
    private @Nullable Transaction running;
    private @Nullable Outage outage;
    private @Nullable Fault fault;
    private @Nullable String fixedTag;
    private Instant faultedAt = Instant.EPOCH;
    private Instant readAt = Instant.EPOCH;
    private boolean finishing;
    private boolean keepsCar;
    private boolean bootOwed;
    private boolean stoppedByZero;
    private long registerJoules = FIRST_REGISTER_WH * 3600;
    private long meteredJoules;
    private long watts;

    SimulatedCharger(
            String id, Clock clock, SiteSettings site, ChargerSettings.Connector connector, Set<Quirk> quirks) {
        this.id = id;
        this.clock = clock;
        voltage = site.voltage();
        phases = connector.phases();
        firmware = new Firmware(quirks, clock, connector.maxCurrentA(), voltage * phases);
        uplink = new Uplink(id, firmware);
        reporter = new Reporter(firmware, new Dialect(firmware, site.zone(), voltage), uplink);
    }

    public String id() {
        return id;
    }

    public Firmware firmware() {
        return firmware;
    }

    /** The car that is plugged in, with or without a transaction. */
    public Optional<SimulatedCar> car() {
        return Optional.ofNullable(car);
    }

    /** The transaction that runs, or that will be dealt with when the power returns. */
    public Optional<Transaction> transaction() {
        return Optional.ofNullable(running);
    }

    /** All that it has had, the oldest first. */
    public List<Transaction> transactions() {
        return List.copyOf(transactions);
    }

    public boolean isOnline() {
        return uplink.isOnline();
    }

    public boolean isMute() {
        return uplink.isMute();
    }

    public boolean hasPower() {
        return outage == null;
    }

    /** Its socket, for messages that it would not send by itself. */
    public OcppClient client() {
        return uplink.client();
    }

    /** Dials the server, if it has power, and hands in what it has queued. */
    public void connect(URI server) {
        if (hasPower()) {
            uplink.dial(server, this::catchUp);
        }
    }

    public void boot() {
        reporter.boot();
    }

    /** Starts a transaction, and returns what the server said of the card, or nothing while it is offline. */
    public String plugIn(SimulatedCar car, String idTag) {
        this.car = car;
        return showCard(requireNonNullElse(fixedTag, idTag));
    }

    /** Plugs a car in, and shows no card. It waits in Preparing, unless the charger has a tag of its own. */
    public void plug(SimulatedCar plugged) {
        car = plugged;
        if (fixedTag != null) {
            showCard(fixedTag);
        }
        reportStatus().join();
    }

    /** Starts a transaction for the car that is plugged in, if it can, and returns what the server said of the card. */
    public String showCard(String idTag) {
        if (car == null || !hasPower() || fault != null) {
            return "";
        }
        registerJoules = firmware.has(Quirk.REGISTER_RESETS) ? 0 : registerJoules;
        Transaction transaction = new Transaction(car, idTag, reading(registerWh()), clock.instant(), meteredWh());
        transactions.add(transaction);
        running = transaction;
        finishing = false;
        firmware.begin(transaction.id());
        reporter.start(transaction, () -> {
            if (transaction.equals(running)) {
                firmware.begin(transaction.id());
            }
        });
        reportStatus().join();
        return transaction.cardStatus();
    }

    /** Ends the transaction for one of OCPP's reasons. The car stays plugged in, and the connector shows Finishing. */
    public void stop(String reason) {
        if (running != null && hasPower()) {
            finishing = car != null;
            reporter.stop(running, end(running, reason));
        }
        reportStatus().join();
    }

    public void unplug() {
        if (running != null && hasPower()) {
            reporter.stop(running, end(running, "EVDisconnected"));
        }
        car = null;
        finishing = false;
        reportStatus().join();
    }

    /** From now on a remote stop leaves the car plugged in. Otherwise its driver takes it away at once. */
    public void keepCarAfterRemoteStop() {
        keepsCar = true;
    }

    /** From now on every plug-in starts a transaction with this tag, which may be empty. */
    public void startEveryPlugInWith(String idTag) {
        fixedTag = idTag;
    }

    /** Goes dark without a word. */
    public void powerOff() {
        if (outage == null) {
            outage = new Outage(clock.instant(), reading(running == null ? 0 : running.start.registerWh()));
            uplink.hangUp();
        }
    }

    /** Starts up, without a line as yet. It sends a BootNotification when it next connects. */
    public void powerOn(Recovery recovery) {
        Outage over = outage;
        if (over == null) {
            return;
        }
        outage = null;
        bootOwed = true;
        finishing = false;
        uplink.setMute(false);
        firmware.reboot(recovery != Recovery.RESUMES_WITHOUT_CLOCK);
        if (running != null) {
            recover(running, over, recovery);
        }
    }

    private void recover(Transaction cut, Outage over, Recovery recovery) {
        boolean sameCar = cut.car.equals(car);
        if (sameCar && (recovery == Recovery.RESUMES || recovery == Recovery.RESUMES_WITHOUT_CLOCK)) {
            return;
        }
        end(cut, "PowerLoss");
        cut.end(over.since, "PowerLoss");
        finishing = sameCar && recovery == Recovery.STOPS_IN_FINISHING;
        if (recovery != Recovery.FORGETS) {
            reporter.stop(cut, over.last);
        }
        if (sameCar && recovery == Recovery.STARTS_ANEW) {
            showCard(cut.idTag());
        }
    }

    /** It has started up, and will dial as if it had not. */
    public void forgetBoot() {
        bootOwed = false;
    }

    /** Reports a fault, and leaves the transaction open. */
    public void fault(Fault found) {
        fault = found;
        faultedAt = firmware.ownTime(clock.instant());
        reporter.forgetStatus();
        reportStatus().join();
    }

    /** Reports a fault, and stops the transaction with the reason Other. Once it is cleared, the car is Preparing. */
    public void faultAndStop(Fault found) {
        fault(found);
        if (running != null && hasPower()) {
            reporter.stop(running, end(running, "Other"));
        }
        reportStatus().join();
    }

    public void clearFault() {
        fault = null;
        reportStatus().join();
    }

    /** Says Available, while the transaction and its readings go on. */
    public void sendStrayAvailable() {
        reporter.strayStatus("Available");
    }

    /** It obeys and answers, but makes no call, on any socket, until a stray CALLRESULT comes or it loses power. */
    public void mute() {
        uplink.setMute(true);
    }

    /** The register goes on from 0. */
    public void resetRegister() {
        registerJoules %= 3600;
    }

    public long registerWh() {
        return registerJoules / 3600;
    }

    /** All the energy that has passed it, whatever has become of its register. */
    public long meteredWh() {
        return meteredJoules / 3600;
    }

    /** The watts that the connector allows at any time, were no further command to come. */
    public long allowedWatts(Instant time) {
        return (long) firmware.amps(time) * voltage * phases;
    }

    /** The current on each of its own phases in the last second. */
    public double[] drawnAmps() {
        int used = carPhases();
        return IntStream.range(0, phases)
                .mapToDouble(phase -> running != null && phase < used ? (double) watts / (used * voltage) : 0)
                .toArray();
    }

    /** The connector's true status, in OCPP's word. */
    public String status() {
        if (fault != null && fault.connector() != 0) {
            return "Faulted";
        }
        if (car == null) {
            return "Available";
        }
        if (running == null) {
            return finishing ? "Finishing" : "Preparing";
        }
        Instant now = clock.instant();
        if (fault != null || firmware.offer(now) == 0) {
            return "SuspendedEVSE";
        }
        return car.draw(offer(now), now) == 0 ? "SuspendedEV" : "Charging";
    }

    /** Drops the socket without a word. */
    @Override
    public void close() {
        uplink.hangUp();
    }

    /** Charges for the second that begins at the given time, and returns the watts that the car took. */
    long charge(Instant time) {
        watts = car == null ? 0 : car.charge(offer(time), time);
        registerJoules += watts;
        meteredJoules += watts;
        if (running != null && hasPower()) {
            int limit = firmware.offer(time);
            running.passSecond(limit, meteredWh());
            stoppedByZero |= limit == 0 && firmware.has(Flaw.ZERO_ENDS_TRANSACTION);
        }
        return watts;
    }

    /** Whether something has happened in the last second that cannot wait for the next reading. */
    boolean mustAct() {
        return stoppedByZero && hasPower();
    }

    /** Sends a reading if one is due, and the status if that has changed. */
    CompletableFuture<?> report() {
        boolean due = !clock.instant().isBefore(readAt.plus(firmware.leastTimeBetweenReadings()));
        return running == null
                ? Uplink.NOTHING
                : CompletableFuture.allOf(due ? read() : Uplink.NOTHING, reportStatus());
    }

    /** Keeps an idle socket open. */
    CompletableFuture<?> heartbeat() {
        return reporter.heartbeat();
    }

    /** Does one of the things that commands have left for it to do, and says whether there was any. */
    boolean obey() {
        if (!hasPower()) {
            return false;
        }
        Optional<String> card = firmware.startWanted();
        if (uplink.listenWhileMute()) {
            catchUp();
        } else if (firmware.stopWanted()) {
            car = keepsCar ? car : null;
            stop("Remote");
        } else if (stoppedByZero) {
            stop("Other");
        } else if (isRefused()) {
            stop("DeAuthorized");
        } else if (card.isPresent() && car != null && running == null && fault == null) {
            showCard(card.get());
        } else {
            Optional<String> wanted = firmware.takeTrigger();
            wanted.ifPresent(this::sendTriggered);
            return wanted.isPresent();
        }
        return true;
    }

    private boolean isRefused() {
        return running != null
                && firmware.has(Flaw.STOPS_REFUSED_CARD)
                && !running.cardStatus().isEmpty()
                && !running.cardStatus().equals("Accepted");
    }

    private void sendTriggered(String message) {
        if (message.equals("Heartbeat")) {
            heartbeat().join();
        } else if (message.equals("StatusNotification")) {
            reporter.forgetStatus();
        } else if (running == null) {
            reporter.idleReading(reading(0));
        } else {
            read().join();
        }
        reportStatus().join();
    }

    private void catchUp() {
        if (!uplink.canCall()) {
            return;
        }
        if (bootOwed) {
            bootOwed = false;
            boot();
            firmware.learnTime();
        }
        uplink.sendBacklog();
        reporter.forgetStatus();
        reportStatus().join();
        if (firmware.has(Quirk.FOREIGN_TRANSACTION)) {
            reporter.foreignStop(reading(0));
        }
    }

    /** Returns the transaction's last reading. */
    private Reading end(Transaction transaction, String reason) {
        Reading last = reading(transaction.start.registerWh());
        transaction.end(clock.instant(), reason);
        running = null;
        stoppedByZero = false;
        firmware.end();
        return last;
    }

    private CompletableFuture<?> read() {
        if (running == null || !hasPower()) {
            return Uplink.NOTHING;
        }
        readAt = clock.instant();
        return reporter.reading(running, reading(running.start.registerWh()));
    }

    private Reading reading(long startWh) {
        Instant now = clock.instant();
        return new Reading(
                firmware.ownTime(now), registerWh(), startWh, car == null ? 0 : car.draw(offer(now), now), carPhases());
    }

    private int carPhases() {
        return running == null ? phases : Math.min(phases, running.car.phases());
    }

    /** The watts that the car may take. */
    private long offer(Instant time) {
        if (running == null || !hasPower() || fault != null) {
            return 0;
        }
        int amps = firmware.offer(time);
        boolean asleep = firmware.has(Quirk.CAR_FALLS_ASLEEP)
                && !running.car.taken().isPositive()
                && time.isAfter(running.startedAt().plus(CAR_WAITS));
        boolean stuck = running.wasPaused() && firmware.has(Flaw.NO_RESUME_AFTER_PAUSE);
        return asleep || stuck || amps < Wiring.MIN_AMPS + (firmware.has(Quirk.NEEDS_SEVEN_AMPS) ? 1 : 0)
                ? 0
                : (long) amps * voltage * carPhases();
    }

    private CompletableFuture<?> reportStatus() {
        String status = status();
        firmware.refuseStarts(fault != null || (finishing && firmware.has(Flaw.NO_START_IN_FINISHING)));
        return reporter.status(status, fault, faultedAt);
    }
}
