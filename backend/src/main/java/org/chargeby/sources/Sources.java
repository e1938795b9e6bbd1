package org.chargeby.sources;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chargeby.charging.Alert;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.Database;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SourceRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.supply.MarketPrices;
import org.jspecify.annotations.Nullable;

/**
 * Sets up a site's meters, signals and outside services, and has them asked. Nothing is contacted until it has been set
 * up.
 */
public final class Sources implements AutoCloseable {
    private static final int MOST_METERS = 20;
    private static final int MOST_SIGNALS = 10;
    /** How long a test waits for an MQTT message. Its subscription stays open, so the next test finds a later one. */
    private static final Duration TEST_PATIENCE = Duration.ofSeconds(5);

    /**
     * Where a site's supply comes from.
     *
     * @param pricesUntil where the published day-ahead prices end, at a site that follows the market
     * @param monthsPeakKw at a site with a demand charge
     */
    public record Supply(
            List<SourceView> sources,
            @Nullable Instant pricesUntil,
            @Nullable BigDecimal monthsPeakKw) {}

    private final Database database;
    private final SiteLoop loop;
    private final Subscriptions subscriptions;
    private final ForecastJob forecasts = new ForecastJob();
    private final PriceJob prices;
    private final MeterReader meters;
    private final SignalLimits signalLimits;
    private final SignalJob signals;
    private final Poller poller;

    public Sources(Database database, Clock clock, SiteLoop loop) {
        this.database = database;
        this.loop = loop;
        subscriptions = new Subscriptions(clock);
        prices = new PriceJob(loop);
        meters = new MeterReader(subscriptions);
        signalLimits = new SignalLimits(loop);
        signals = new SignalJob(subscriptions, signalLimits);
        Map<Kind, Job> jobs = Map.of(
                Kind.METER,
                new MeterJob(meters, loop),
                Kind.SIGNAL,
                signals,
                Kind.FORECAST,
                forecasts,
                Kind.PRICES,
                prices,
                Kind.PEAK,
                new PeakJob(database));
        poller = new Poller(database, loop, kind -> requireNonNull(jobs.get(kind)), subscriptions::closeUnused);
    }

    /** The name of a site's one source of a kind. */
    public static String nameOf(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    /** Has the month's peak measured while a site has a demand charge. Hold the site's lock. */
    public static void watchPeak(Tx tx, String siteId, SiteSettings settings, Instant now) {
        Optional<SourceRow> row = find(tx, siteId, Kind.PEAK, nameOf(Kind.PEAK));
        if (settings.demandCharge() == null) {
            row.ifPresent(tx::remove);
        } else if (row.isEmpty()) {
            tx.add(newRow(siteId, Kind.PEAK, nameOf(Kind.PEAK), Json.object(), now));
        }
    }

    /** Creates or replaces a source. A secret that is left out is kept, unless it would go to another address. */
    public SourceView put(String siteId, Kind kind, String name, JsonNode given) {
        return database.get(tx -> {
            SiteRow site = Known.lockedSite(tx, siteId);
            Optional<SourceRow> old = find(tx, siteId, kind, name);
            JsonNode settings = withKeptSecret(given, old);
            check(tx, site, kind, name, settings);
            old.ifPresent(row -> remove(tx, site, row));
            tx.flush();
            SourceRow row = newRow(siteId, kind, name, settings, loop.now());
            tx.add(row);
            if (kind == Kind.SIGNAL) {
                old.ifPresent(before -> signalLimits.carryOver(tx, site, before, row, loop.now()));
            }
            tx.afterCommit(poller::wake);
            return view(row);
        });
    }

    public void remove(String siteId, Kind kind, String name) {
        database.run(tx -> {
            SiteRow site = Known.lockedSite(tx, siteId);
            SourceRow row = Known.found(find(tx, siteId, kind, name), "source", name);
            remove(tx, site, row);
            if (kind == Kind.SIGNAL) {
                signalLimits.lift(tx, site, row);
            }
        });
    }

    /** Asks a meter once, as if it had been put with these settings, and stores nothing. */
    public Trial testMeter(String siteId, String name, JsonNode given) {
        MeterSettings meter = MeterSettings.read(toTest(siteId, Kind.METER, name, given));
        return Trial.of(
                meter.device(),
                () -> meters.ask(meter, loop.now(), TEST_PATIENCE),
                message -> Trial.Reading.of(Sample.of(message, meter)));
    }

    /** The same for a signal. */
    public Trial testSignal(String siteId, String name, JsonNode given) {
        SignalSettings signal = SignalSettings.read(toTest(siteId, Kind.SIGNAL, name, given));
        return Trial.of(
                signal.device(),
                () -> signals.listen(signal, loop.now(), TEST_PATIENCE),
                message -> new Trial.Reading(message.received(), null, List.of(), signal.isOnIn(message)));
    }

    public Supply of(String siteId) {
        return database.get(tx -> {
            SiteSettings site = Known.settings(tx, siteId);
            MarketPrices known = site.learned().prices();
            return new Supply(
                    Stream.of(Kind.METER, Kind.FORECAST, Kind.PRICES, Kind.SIGNAL)
                            .<SourceRow>flatMap(kind -> tx.sources().at(siteId, kind.name()).stream())
                            .map(this::view)
                            .toList(),
                    known.quarters().isEmpty() ? null : known.until(),
                    site.demandCharge() == null
                            ? null
                            : site.learned()
                                    .peakIn(YearMonth.from(loop.now().atZone(site.zone())))
                                    .kw());
        });
    }

    /** A meter must not go unread for as long as the clock has been set back. */
    public void clockStepped(Duration step) {
        if (step.isNegative()) {
            database.run(tx -> tx.sources().bringForward(step.negated()));
            poller.wake();
        }
    }

    /** Starts whatever the clock has made due, and does not wait for it. */
    public void tick() {
        poller.tick();
    }

    @Override
    public void close() {
        poller.close();
        subscriptions.close();
    }

    private JsonNode toTest(String siteId, Kind kind, String name, JsonNode given) {
        return database.get(tx -> withKeptSecret(given, find(tx, Known.site(tx, siteId).id, kind, name)));
    }

    private void check(Tx tx, SiteRow row, Kind kind, String name, JsonNode settings) {
        SiteSettings site = SiteSettings.stored(row.settings);
        List<SourceRow> others = tx.sources().at(row.id, kind.name()).stream()
                .filter(other -> !other.name.equals(name))
                .toList();
        if (kind == Kind.METER) {
            checkMeter(MeterSettings.read(settings), others);
        } else if (kind == Kind.SIGNAL) {
            checkSignal(tx, row, SignalSettings.read(settings), others);
        } else if (kind == Kind.FORECAST) {
            if (forecasts.read(settings).needsPanels() && site.panels() == null) {
                throw Refusal.conflict(
                        "This service needs the site's panels: describe them in the site's settings first");
            }
        } else {
            prices.read(settings);
            if (!site.tariff().followsMarket()) {
                throw Refusal.conflict("The site's settings have no day-ahead fees and tax: set those first");
            }
        }
    }

    private static void checkMeter(MeterSettings meter, List<SourceRow> others) {
        if (others.size() >= MOST_METERS) {
            throw Refusal.conflict("A site can have at most " + MOST_METERS + " meters");
        }
        boolean pushed = meter.protocol() == MeterSettings.Protocol.PUSH;
        if (others.stream()
                .anyMatch(other -> pushed || MeterSettings.of(other).protocol() == MeterSettings.Protocol.PUSH)) {
            throw Refusal.conflict(
                    "A pushed reading stands for the whole site, so a site that pushes has no other meter");
        }
    }

    private static void checkSignal(Tx tx, SiteRow site, SignalSettings signal, List<SourceRow> others) {
        if (others.size() >= MOST_SIGNALS) {
            throw Refusal.conflict("A site can have at most " + MOST_SIGNALS + " signals");
        }
        String circuit = signal.circuit();
        if (circuit != null && tx.circuits().named(site.id, circuit).isEmpty()) {
            throw Refusal.invalid("circuit", "must be one of the site's circuits, not " + Refusal.quote(circuit));
        }
    }

    private void remove(Tx tx, SiteRow site, SourceRow row) {
        tx.remove(row);
        Kind kind = Kind.valueOf(row.kind);
        List<Alert> alerts = switch (kind) {
            case METER -> List.of(Alert.METER_STALE);
            case SIGNAL -> List.of(Alert.SIGNAL_ON, Alert.SIGNAL_SILENT);
            case FORECAST, PRICES, PEAK -> List.of(Alert.SERVICE_FAILING);
        };
        alerts.forEach(alert -> alert.withdraw(tx, site.id, row.name));
        if (kind == Kind.METER) {
            Intake.trustAnew(tx, site, loop.now());
        }
        if (kind == Kind.FORECAST) {
            SiteSettings settings = SiteSettings.stored(site.settings);
            site.settings =
                    settings.with(settings.learned().withForecastAt(null)).toStored();
        }
    }

    private SourceView view(SourceRow row) {
        String credit = switch (Kind.valueOf(row.kind)) {
            case FORECAST -> forecasts.of(row).credit();
            case PRICES -> prices.of(row).credit();
            case METER, PEAK, SIGNAL -> null;
        };
        return SourceView.of(row, credit, loop.now());
    }

    private static JsonNode withKeptSecret(JsonNode given, Optional<SourceRow> stored) {
        JsonNode old =
                stored.map(row -> Json.read(row.settings, JsonNode.class)).orElseGet(Json::object);
        if (!(given instanceof ObjectNode object)
                || Stream.of("url", "baseUrl", "service", "make", "host")
                        .anyMatch(place -> !given.path(place).equals(old.path(place)))) {
            return given;
        }
        ObjectNode merged = object.deepCopy();
        SourceView.SECRETS.stream().filter(old::has).forEach(secret -> merged.putIfAbsent(secret, old.get(secret)));
        return merged;
    }

    private static SourceRow newRow(String siteId, Kind kind, String name, JsonNode settings, Instant now) {
        SourceRow row = new SourceRow();
        row.siteId = siteId;
        row.kind = kind.name();
        row.name = name;
        row.settings = Json.write(settings);
        row.setAt = now;
        row.dueAt = now;
        return row;
    }

    private static Optional<SourceRow> find(Tx tx, String siteId, Kind kind, String name) {
        return tx.sources().at(siteId, kind.name()).stream()
                .filter(row -> row.name.equals(name))
                .findFirst();
    }
}
