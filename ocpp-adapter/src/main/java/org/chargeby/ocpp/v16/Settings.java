package org.chargeby.ocpp.v16;

import eu.chargetime.ocpp.model.core.ChangeConfigurationRequest;
import eu.chargetime.ocpp.model.core.GetConfigurationRequest;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.chargeby.ocpp.ChargerLink.Abilities;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.chargeby.ocpp.ChargerLink.Configuration;
import org.chargeby.ocpp.ChargerLink.Setting;

/** Reads and changes a charger's configuration. Keys compare without case, and any may be missing. */
final class Settings {
    private static final String FEATURES = "SupportedFeatureProfiles";
    private static final String UNITS = "ChargingScheduleAllowedChargingRateUnit";
    private static final String MAX_PERIODS = "ChargingScheduleMaxPeriods";
    private static final String MAX_STACK_LEVEL = "ChargeProfileMaxStackLevel";
    private static final String MAX_CARDS = "LocalAuthListMaxLength";
    private static final String MAX_CARDS_AT_ONCE = "SendLocalListMaxLength";
    private static final String SHOWS_PRICES = "CustomDisplayCostAndPrice";
    private static final List<String> ABILITIES =
            List.of(FEATURES, UNITS, MAX_PERIODS, MAX_STACK_LEVEL, MAX_CARDS, MAX_CARDS_AT_ONCE, SHOWS_PRICES);
    private static final int USUAL_CARDS = 100;

    private static final String MEASURANDS = "MeterValuesSampledData";
    private static final String SAMPLE_INTERVAL = "MeterValueSampleInterval";
    private static final String PLUG_IN_TIME = "ConnectionTimeOut";

    /** A remote start lapses if no car comes within this many seconds, and the usual 30 are too few to plug in. */
    private static final int LEAST_PLUG_IN_SECONDS = 120;

    private final CallQueue calls;

    Settings(CallQueue calls) {
        this.calls = calls;
    }

    CompletableFuture<Configuration> read(List<String> keys) {
        GetConfigurationRequest request = new GetConfigurationRequest();
        if (!keys.isEmpty()) {
            request.setKey(keys.toArray(String[]::new));
        }
        return calls.call(request)
                .thenApply(reply -> reply.filter(given -> given.errorCode() == null)
                        .map(given -> new Configuration(
                                Answer.ACCEPTED,
                                given.fields().objects("configurationKey").stream()
                                        .map(Settings::setting)
                                        .toList()))
                        .orElseGet(() -> new Configuration(Frame.Reply.answer(reply), List.of())));
    }

    CompletableFuture<Answer> change(String key, String value) {
        return calls.command(new ChangeConfigurationRequest(key, value));
    }

    /** A charger that refuses so many keys at once, or knows none of them as we spell them, is asked for all. */
    CompletableFuture<Optional<Abilities>> abilities() {
        return read(ABILITIES)
                .thenCompose(
                        found -> found.settings().isEmpty() && found.answer().kind() != Answer.Kind.NONE
                                ? read(List.of())
                                : CompletableFuture.completedFuture(found))
                .thenApply(found ->
                        found.answer().kind() == Answer.Kind.NONE ? Optional.empty() : Optional.of(abilities(found)));
    }

    private static Abilities abilities(Configuration found) {
        String units = value(found, UNITS).toLowerCase(Locale.ROOT);
        String features = value(found, FEATURES);
        boolean hasList = features.toLowerCase(Locale.ROOT).contains("localauthlist");
        return new Abilities(
                (units.contains("power") || units.equals("w")) && !units.contains("current"),
                count(found, MAX_PERIODS).orElse(Abilities.USUAL.maxPeriods()),
                count(found, MAX_STACK_LEVEL).orElse(0),
                features,
                hasList ? count(found, MAX_CARDS).orElse(USUAL_CARDS) : 0,
                count(found, MAX_CARDS_AT_ONCE).orElse(Abilities.USUAL.maxCardsAtOnce()),
                value(found, SHOWS_PRICES).equalsIgnoreCase("true"));
    }

    CompletableFuture<Answer> sampleEvery(Duration interval) {
        return askForMeasurands().thenCompose(answer -> setInterval(interval));
    }

    /** What it does not show is left alone, for some chargers reboot whenever their measurands are set. */
    CompletableFuture<Answer> check(Duration interval) {
        return read(List.of(MEASURANDS, SAMPLE_INTERVAL, PLUG_IN_TIME)).thenCompose(found -> {
            CompletableFuture<Answer> done = CompletableFuture.completedFuture(found.answer());
            if (shows(found, MEASURANDS) && !Samples.MEASURANDS.stream().allMatch(value(found, MEASURANDS)::contains)) {
                done = done.thenCompose(answer -> askForMeasurands());
            }
            int seconds = count(found, SAMPLE_INTERVAL).orElse(Integer.MAX_VALUE);
            if (shows(found, SAMPLE_INTERVAL) && seconds > interval.toSeconds()) {
                done = done.thenCompose(answer -> setInterval(interval));
            }
            if (count(found, PLUG_IN_TIME).orElse(LEAST_PLUG_IN_SECONDS) < LEAST_PLUG_IN_SECONDS) {
                done = done.thenCompose(answer -> change(PLUG_IN_TIME, Integer.toString(LEAST_PLUG_IN_SECONDS)));
            }
            return done;
        });
    }

    /** Asks for fewer until the charger agrees. */
    private CompletableFuture<Answer> askForMeasurands() {
        CompletableFuture<Answer> asked =
                CompletableFuture.completedFuture(new Answer(Answer.Kind.REFUSED, "", Map.of()));
        for (int count = Samples.MEASURANDS.size(); count > 0; count--) {
            String list = String.join(",", Samples.MEASURANDS.subList(0, count));
            asked = asked.thenCompose(answer -> answer.kind() == Answer.Kind.REFUSED
                    ? change(MEASURANDS, list)
                    : CompletableFuture.completedFuture(answer));
        }
        return asked;
    }

    private CompletableFuture<Answer> setInterval(Duration interval) {
        return change(SAMPLE_INTERVAL, Long.toString(interval.toSeconds()));
    }

    private static boolean shows(Configuration found, String key) {
        return found.settings().stream().anyMatch(setting -> setting.key().equalsIgnoreCase(key));
    }

    private static Setting setting(Payload entry) {
        String key = entry.text("key").orElse("");
        return new Setting(
                key,
                Secrets.shown(key, entry.text("value").orElse("")),
                Boolean.parseBoolean(entry.text("readonly").orElse("false")));
    }

    /** Without the quotes and spaces that some chargers put round the items of a list. */
    private static String value(Configuration found, String key) {
        return found.settings().stream()
                .filter(setting -> setting.key().equalsIgnoreCase(key))
                .findFirst()
                .map(Setting::value)
                .orElse("")
                .replaceAll("[\"'\\s]", "");
    }

    private static Optional<Integer> count(Configuration found, String key) {
        return Optional.of(value(found, key))
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Integer::valueOf)
                .filter(count -> count > 0);
    }
}
