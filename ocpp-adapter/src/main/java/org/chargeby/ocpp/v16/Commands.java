package org.chargeby.ocpp.v16;

import eu.chargetime.ocpp.model.core.RemoteStartTransactionRequest;
import eu.chargetime.ocpp.model.core.RemoteStopTransactionRequest;
import eu.chargetime.ocpp.model.smartcharging.ClearChargingProfileRequest;
import eu.chargetime.ocpp.model.smartcharging.SetChargingProfileRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.ocpp.Order;
import org.chargeby.ocpp.Profile;
import org.jspecify.annotations.Nullable;

/** Our commands, as calls of OCPP 1.6. */
final class Commands implements ChargerLink {
    /** Each level takes a call to clear, and some chargers claim thousands. */
    private static final int HIGHEST_LEVEL_CLEARED = 32;

    private final String chargerId;
    private final CallQueue calls;
    private final Settings settings;
    private final Runnable hangUp;
    private final Supplier<Instant> lastCall;

    Commands(String chargerId, CallQueue calls, Runnable hangUp, Supplier<Instant> lastCall) {
        this.chargerId = chargerId;
        this.calls = calls;
        this.hangUp = hangUp;
        this.lastCall = lastCall;
        settings = new Settings(calls);
    }

    @Override
    public String chargerId() {
        return chargerId;
    }

    @Override
    public CompletableFuture<Configuration> configuration(List<String> keys) {
        return settings.read(keys);
    }

    @Override
    public CompletableFuture<Answer> configure(String key, String value) {
        return settings.change(key, value);
    }

    @Override
    public CompletableFuture<Optional<Abilities>> abilities() {
        return settings.abilities();
    }

    @Override
    public CompletableFuture<Answer> sampleEvery(Duration interval) {
        return settings.sampleEvery(interval);
    }

    @Override
    public CompletableFuture<Answer> checkSettings(Duration sampleInterval) {
        return settings.check(sampleInterval);
    }

    @Override
    public CompletableFuture<Answer> clearTransactionProfile(int connector) {
        ClearChargingProfileRequest request = new ClearChargingProfileRequest();
        request.setConnectorId(connector);
        request.setChargingProfilePurpose(Profiles.purpose(Profile.Purpose.TRANSACTION));
        return calls.command(request)
                .thenApply(answer -> answer.status().equalsIgnoreCase("Unknown") ? Answer.ACCEPTED : answer);
    }

    @Override
    public Optional<Instant> lastCall() {
        return Optional.of(lastCall.get());
    }

    @Override
    public void sendStrayAnswer() {
        calls.sendStrayAnswer();
    }

    @Override
    public CompletableFuture<Answer> setKey(String hex) {
        return settings.change("AuthorizationKey", hex);
    }

    @Override
    public CompletableFuture<Answer> setProfile(Profile profile, Instant sendBy) {
        int connector = profile.purpose() == Profile.Purpose.CAP ? 0 : profile.connector();
        return calls.limit(new SetChargingProfileRequest(connector, Profiles.message(profile)), sendBy);
    }

    /** Ours are all on level 0, where they have already replaced their rivals. */
    @Override
    public CompletableFuture<Answer> clearOtherProfiles(int maxStackLevel, Set<Profile.Purpose> kept) {
        CompletableFuture<Answer> cleared = CompletableFuture.completedFuture(Answer.ACCEPTED);
        for (int level = Math.min(maxStackLevel, HIGHEST_LEVEL_CLEARED); level > 0; level--) {
            ClearChargingProfileRequest request = new ClearChargingProfileRequest();
            request.setStackLevel(level);
            cleared = thenClear(cleared, request);
        }
        // The cap goes last, for until then it may be all that holds an old profile in check.
        for (Profile.Purpose purpose : Profile.Purpose.values()) {
            if (!kept.contains(purpose)) {
                ClearChargingProfileRequest request = new ClearChargingProfileRequest();
                request.setChargingProfilePurpose(Profiles.purpose(purpose));
                cleared = thenClear(cleared, request);
            }
        }
        return cleared;
    }

    @Override
    public CompletableFuture<Answer> start(int connector, String idTag, @Nullable Profile profile) {
        RemoteStartTransactionRequest request = new RemoteStartTransactionRequest(idTag);
        request.setConnectorId(connector);
        if (profile != null) {
            request.setChargingProfile(Profiles.message(profile));
        }
        return calls.command(request);
    }

    @Override
    public CompletableFuture<Answer> stop(int transactionId) {
        return calls.command(new RemoteStopTransactionRequest(transactionId));
    }

    @Override
    public CompletableFuture<Answer> send(Order order) {
        if (order instanceof Order.SendCards cards && cards.replace()) {
            return settings.change("LocalAuthListEnabled", "true")
                    .thenCompose(answer -> calls.command(Orders.request(order)));
        }
        return calls.command(Orders.request(order));
    }

    @Override
    public boolean isOpen() {
        return calls.isOpen();
    }

    @Override
    public void close() {
        hangUp.run();
    }

    /** A refusal most often says that there was nothing to clear, so only silence ends the series. */
    private CompletableFuture<Answer> thenClear(CompletableFuture<Answer> before, ClearChargingProfileRequest request) {
        return before.thenCompose(answer ->
                answer.kind() == Answer.Kind.NONE ? CompletableFuture.completedFuture(answer) : calls.command(request));
    }
}
