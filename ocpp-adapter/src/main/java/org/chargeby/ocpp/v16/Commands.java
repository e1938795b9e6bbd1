package org.chargeby.ocpp.v16;

import eu.chargetime.ocpp.model.Request;
import eu.chargetime.ocpp.model.core.ChangeConfigurationRequest;
import eu.chargetime.ocpp.model.core.ChargingProfilePurposeType;
import eu.chargetime.ocpp.model.core.GetConfigurationRequest;
import eu.chargetime.ocpp.model.core.RemoteStartTransactionRequest;
import eu.chargetime.ocpp.model.core.RemoteStopTransactionRequest;
import eu.chargetime.ocpp.model.smartcharging.ClearChargingProfileRequest;
import eu.chargetime.ocpp.model.smartcharging.SetChargingProfileRequest;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.ocpp.Profile;
import org.jspecify.annotations.Nullable;

/** Our commands, as calls of OCPP 1.6. */
final class Commands implements ChargerLink {
    private static final String UNITS = "ChargingScheduleAllowedChargingRateUnit";
    private static final String MAX_PERIODS = "ChargingScheduleMaxPeriods";
    private static final String MAX_STACK_LEVEL = "ChargeProfileMaxStackLevel";
    /** Each level takes a call to clear, and some chargers claim thousands. */
    private static final int HIGHEST_LEVEL_CLEARED = 32;

    private static final Pattern SECRET =
            Pattern.compile("(?i).*(authorizationkey|passw|passphrase|pwd|psk|secret|token|pin(code)?$|key$).*");

    private final String chargerId;
    private final CallQueue calls;
    private final Runnable hangUp;

    Commands(String chargerId, CallQueue calls, Runnable hangUp) {
        this.chargerId = chargerId;
        this.calls = calls;
        this.hangUp = hangUp;
    }

    @Override
    public String chargerId() {
        return chargerId;
    }

    @Override
    public CompletableFuture<Configuration> configuration(List<String> keys) {
        GetConfigurationRequest request = new GetConfigurationRequest();
        if (!keys.isEmpty()) {
            request.setKey(keys.toArray(String[]::new));
        }
        return call(request).thenApply(reply -> {
            if (reply.isEmpty() || reply.get().errorCode() != null) {
                return new Configuration(answer(reply), List.of());
            }
            List<Setting> settings = payload(reply.get()).objects("configurationKey").stream()
                    .map(Commands::setting)
                    .toList();
            return new Configuration(new Answer(Answer.Kind.ACCEPTED, "Accepted"), settings);
        });
    }

    @Override
    public CompletableFuture<Answer> configure(String key, String value) {
        return command(new ChangeConfigurationRequest(key, value));
    }

    @Override
    public CompletableFuture<Optional<Abilities>> abilities() {
        return configuration(List.of(UNITS, MAX_PERIODS, MAX_STACK_LEVEL)).thenApply(found -> {
            if (found.answer().kind() == Answer.Kind.NONE) {
                return Optional.empty();
            }
            String units = value(found, UNITS).orElse("").toLowerCase(Locale.ROOT);
            return Optional.of(new Abilities(
                    (units.contains("power") || units.equals("w")) && !units.contains("current"),
                    count(found, MAX_PERIODS).filter(periods -> periods > 0).orElse(Abilities.USUAL.maxPeriods()),
                    count(found, MAX_STACK_LEVEL).orElse(0)));
        });
    }

    @Override
    public CompletableFuture<Answer> sampleEvery(Duration interval) {
        return configure("MeterValuesSampledData", Samples.MEASURANDS)
                .thenCompose(answer -> configure("MeterValueSampleInterval", Long.toString(interval.toSeconds())));
    }

    @Override
    public CompletableFuture<Answer> setProfile(Profile profile) {
        return command(new SetChargingProfileRequest(profile.connector(), Profiles.message(profile)));
    }

    /** Ours are all on level 0, where they have already replaced their rivals. */
    @Override
    public CompletableFuture<Answer> clearOtherProfiles(int maxStackLevel) {
        ClearChargingProfileRequest cap = new ClearChargingProfileRequest();
        cap.setChargingProfilePurpose(ChargingProfilePurposeType.ChargePointMaxProfile);
        CompletableFuture<Answer> cleared =
                CompletableFuture.completedFuture(new Answer(Answer.Kind.ACCEPTED, "Accepted"));
        // The cap goes last, for until then it may be all that holds an old profile in check.
        for (int level = Math.min(maxStackLevel, HIGHEST_LEVEL_CLEARED); level > 0; level--) {
            ClearChargingProfileRequest request = new ClearChargingProfileRequest();
            request.setStackLevel(level);
            cleared = thenClear(cleared, request);
        }
        return thenClear(cleared, cap);
    }

    @Override
    public CompletableFuture<Answer> start(int connector, String idTag, @Nullable Profile profile) {
        RemoteStartTransactionRequest request = new RemoteStartTransactionRequest(idTag);
        request.setConnectorId(connector);
        if (profile != null) {
            request.setChargingProfile(Profiles.message(profile));
        }
        return command(request);
    }

    @Override
    public CompletableFuture<Answer> stop(int transactionId) {
        return command(new RemoteStopTransactionRequest(transactionId));
    }

    @Override
    public boolean isOpen() {
        return calls.isOpen();
    }

    @Override
    public void close() {
        hangUp.run();
    }

    /** "Unknown" says that there was nothing to clear, which is as good. */
    private CompletableFuture<Answer> thenClear(CompletableFuture<Answer> before, ClearChargingProfileRequest request) {
        return before.thenCompose(answer -> answer.kind() != Answer.Kind.ACCEPTED
                ? CompletableFuture.completedFuture(answer)
                : command(request).thenApply(next -> next.status().equalsIgnoreCase("Unknown") ? answer : next));
    }

    private CompletableFuture<Answer> command(Request request) {
        return call(request).thenApply(Commands::answer);
    }

    private CompletableFuture<Optional<Frame.Reply>> call(Request request) {
        return calls.call(request.getClass().getSimpleName().replaceFirst("Request$", ""), Messages.json(request));
    }

    private static Answer answer(Optional<Frame.Reply> reply) {
        if (reply.isEmpty()) {
            return Answer.NONE;
        }
        if (reply.get().errorCode() != null) {
            return new Answer(Answer.Kind.REFUSED, reply.get().errorCode().replaceAll("\\W", ""));
        }
        // An answer without a status leaves the outcome as unknown as silence does.
        return payload(reply.get())
                .text("status")
                .map(status -> new Answer(
                        status.matches("(?i)Accepted|RebootRequired") ? Answer.Kind.ACCEPTED : Answer.Kind.REFUSED,
                        status))
                .orElse(Answer.NONE);
    }

    private static Payload payload(Frame.Reply reply) {
        return new Payload(reply.payload(), ZoneOffset.UTC);
    }

    private static Setting setting(Payload entry) {
        String key = entry.text("key").orElse("");
        String value =
                SECRET.matcher(key).matches() ? null : entry.text("value").orElse("");
        return new Setting(
                key, value, Boolean.parseBoolean(entry.text("readonly").orElse("false")));
    }

    private static Optional<String> value(Configuration found, String key) {
        return found.settings().stream()
                .filter(setting -> setting.key().equalsIgnoreCase(key))
                .findFirst()
                .map(Setting::value);
    }

    private static Optional<Integer> count(Configuration found, String key) {
        return value(found, key).filter(text -> text.matches("\\d{1,9}")).map(Integer::valueOf);
    }
}
