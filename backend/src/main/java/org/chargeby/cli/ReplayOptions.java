package org.chargeby.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.chargeby.backtest.Drivers;
import org.chargeby.backtest.Replay;
import org.chargeby.backtest.Stay;
import org.chargeby.backtest.Sun;
import org.chargeby.files.DataFile;
import org.chargeby.files.Hints;
import org.chargeby.files.PriceFile;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.input.UserFile;
import org.chargeby.market.Timeline;
import org.chargeby.supply.MarketPrices;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what is to be replayed. */
final class ReplayOptions {
    private static final double MIN_CAR_KW = 0.1;
    private static final double MAX_CAR_KW = 1000;

    @Option(
            names = "--site",
            required = true,
            paramLabel = "FILE",
            description = "The site as JSON, as the API takes it.")
    Path site;

    @Option(
            names = "--sessions",
            required = true,
            paramLabel = "FILE",
            description = "CSV or xlsx with each session's station, arrival, departure and energy.")
    Path sessions;

    @Option(
            names = "--solar",
            paramLabel = "FILE",
            description = "CSV or xlsx with the solar power or energy over time.")
    @Nullable
    Path solar;

    @Option(
            names = "--prices",
            paramLabel = "FILE",
            description = "CSV or xlsx with the market's prices, for a site with a day-ahead tariff.")
    @Nullable
    Path prices;

    @Option(
            names = "--published-at",
            paramLabel = "HH:MM",
            description =
                    "The local time at which the next day's prices become known. By default all are known in advance.")
    @Nullable
    LocalTime publishedAt;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "DAY",
            description = "The first day to replay, like 2026-03-01. Earlier rows are history.")
    LocalDate from;

    @Option(names = "--to", required = true, paramLabel = "DAY", description = "The last day to replay.")
    LocalDate to;

    @Option(names = "--car-kw", required = true, paramLabel = "KW", description = "The most that a car can take.")
    double carKw;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "Of the files' times that name none. The default is the site's.")
    @Nullable
    ZoneId zone;

    @Mixin
    FileOptions options;

    Replay replay(Drivers drivers, Consumer<String> notes) {
        if (!(carKw >= MIN_CAR_KW && carKw <= MAX_CAR_KW)) {
            throw Refusal.invalid("--car-kw", "must be from %s to %s, not %s".formatted(MIN_CAR_KW, MAX_CAR_KW, carKw));
        }
        if (publishedAt != null && prices == null) {
            throw Refusal.invalid("--published-at", "needs --prices");
        }
        SiteSettings settings = UserFile.read(site).json(SiteSettings::read);
        Hints spelling = options.hints(requireNonNullElse(zone, settings.zone()), null);
        JsonNode onTop = UserFile.read(site).json(json -> json.path("solarOnTop"));

        return Replay.of(
                        prices == null ? settings : withPrices(settings, prices, spelling, notes),
                        Stay.read(UserFile.read(sessions), spelling, notes),
                        solar == null ? Sun.NONE : Sun.read(UserFile.read(solar), spelling, notes),
                        Power.ofKw(carKw),
                        from,
                        to)
                .with(drivers, onTop.asBoolean(true))
                .withPricesPublishedAt(publishedAt);
    }

    private SiteSettings withPrices(SiteSettings settings, Path path, Hints hints, Consumer<String> notes) {
        if (!settings.tariff().followsMarket()) {
            throw Refusal.invalid("--prices", "needs a site with dayAhead, which holds the fees and the tax on top");
        }
        // With a solar file, the options about columns and units are for that one.
        Hints own = solar == null ? hints : hints.withoutColumn();
        PriceFile file = (PriceFile) DataFile.read(UserFile.read(path), own.of(Hints.FileKind.PRICES));
        file.overview().requireUsable(notes);
        file.requireIn(settings.currency());
        if (publishedAt == null) {
            notes.accept(path + ": all of its prices count as known in advance, unless you give --published-at.");
        }
        Instant start = Timeline.quarterOf(file.overview().from().toInstant());
        return settings.with(settings.learned().withPrices(MarketPrices.of(file.prices(), start, settings.zone())));
    }
}
