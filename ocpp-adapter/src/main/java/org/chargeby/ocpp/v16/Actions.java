package org.chargeby.ocpp.v16;

import com.google.gson.JsonObject;
import eu.chargetime.ocpp.feature.Feature;
import eu.chargetime.ocpp.feature.profile.ServerCoreProfile;
import eu.chargetime.ocpp.feature.profile.ServerFirmwareManagementProfile;
import eu.chargetime.ocpp.feature.profile.ServerLocalAuthListProfile;
import eu.chargetime.ocpp.feature.profile.ServerRemoteTriggerProfile;
import eu.chargetime.ocpp.feature.profile.ServerReservationProfile;
import eu.chargetime.ocpp.feature.profile.ServerSmartChargingProfile;
import eu.chargetime.ocpp.feature.profile.securityext.ServerSecurityExtProfile;
import eu.chargetime.ocpp.model.Confirmation;
import eu.chargetime.ocpp.model.core.AuthorizationStatus;
import eu.chargetime.ocpp.model.core.AuthorizeConfirmation;
import eu.chargetime.ocpp.model.core.BootNotificationConfirmation;
import eu.chargetime.ocpp.model.core.DataTransferConfirmation;
import eu.chargetime.ocpp.model.core.DataTransferStatus;
import eu.chargetime.ocpp.model.core.HeartbeatConfirmation;
import eu.chargetime.ocpp.model.core.IdTagInfo;
import eu.chargetime.ocpp.model.core.MeterValuesConfirmation;
import eu.chargetime.ocpp.model.core.RegistrationStatus;
import eu.chargetime.ocpp.model.core.StartTransactionConfirmation;
import eu.chargetime.ocpp.model.core.StatusNotificationConfirmation;
import eu.chargetime.ocpp.model.core.StopTransactionConfirmation;
import eu.chargetime.ocpp.model.firmware.DiagnosticsStatusNotificationConfirmation;
import eu.chargetime.ocpp.model.firmware.FirmwareStatusNotificationConfirmation;
import eu.chargetime.ocpp.model.securityext.LogStatusNotificationConfirmation;
import eu.chargetime.ocpp.model.securityext.SecurityEventNotificationConfirmation;
import eu.chargetime.ocpp.model.securityext.SignCertificateConfirmation;
import eu.chargetime.ocpp.model.securityext.SignedFirmwareStatusNotificationConfirmation;
import eu.chargetime.ocpp.model.securityext.types.GenericStatusEnumType;
import java.time.Clock;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.ocpp.ChargerRegistry;
import org.chargeby.ocpp.ChargerRegistry.Admission.Admitted;
import org.chargeby.ocpp.ChargerRegistry.Report.Topic;
import org.chargeby.ocpp.ConnectorStatus;
import org.chargeby.ocpp.Order;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers a charger's calls. */
final class Actions {
    private static final Logger LOG = LoggerFactory.getLogger(Actions.class);

    /** A charger discards these after a few errors, and its billing data with them. */
    static final Set<String> ABOUT_TRANSACTIONS = Set.of("StartTransaction", "MeterValues", "StopTransaction");

    private static final Set<String> IN_THE_STANDARD = Stream.of(
                    new ServerCoreProfile(null),
                    new ServerSmartChargingProfile(),
                    new ServerRemoteTriggerProfile(),
                    new ServerLocalAuthListProfile(),
                    new ServerReservationProfile(),
                    new ServerFirmwareManagementProfile(null),
                    new ServerSecurityExtProfile(null))
            .flatMap(profile -> Arrays.stream(profile.getFeatureList()))
            .map(Feature::getAction)
            .collect(Collectors.toUnmodifiableSet());

    private static final Map<String, ConnectorStatus> STATUSES = Map.of(
            "available", ConnectorStatus.AVAILABLE,
            "preparing", ConnectorStatus.PREPARING,
            "charging", ConnectorStatus.CHARGING,
            "suspendedevse", ConnectorStatus.PAUSED_BY_CHARGER,
            "suspendedev", ConnectorStatus.PAUSED_BY_CAR,
            "finishing", ConnectorStatus.FINISHING,
            "reserved", ConnectorStatus.RESERVED,
            "unavailable", ConnectorStatus.UNAVAILABLE,
            "faulted", ConnectorStatus.FAULTED);

    /**
     * What a call is answered with.
     *
     * @param frame null for a transaction message that could not be stored, so that it comes again
     * @param afterwards what to do once the frame is out
     */
    record Response(@Nullable String frame, Runnable afterwards) {
        static final Response NONE = new Response(null, () -> {});
    }

    private record Handled(Confirmation confirmation, Runnable afterwards) {
        Handled(Confirmation confirmation) {
            this(confirmation, () -> {});
        }
    }

    private final ChargerEvents events;
    private final ChargerRegistry registry;
    private final Clock clock;

    Actions(ChargerEvents events, ChargerRegistry registry, Clock clock) {
        this.registry = registry;
        this.events = events;
        this.clock = clock;
    }

    /** Does not block. */
    CompletableFuture<Response> answer(ChargerLink link, Admitted admitted, Frame.Call call) {
        return CompletableFuture.completedFuture(call)
                .thenCompose(next -> dispatch(link, admitted, next))
                .handle((done, failure) -> {
                    if (failure == null) {
                        return new Response(Frame.result(call.id(), Messages.json(done.confirmation)), done.afterwards);
                    }
                    if (failure.getCause() instanceof CallError error) {
                        return new Response(Frame.error(call.id(), error), () -> {});
                    }
                    // In an outage every charger comes here, so the trace is for those who ask.
                    LOG.warn("Cannot deal with {} from {}: {}", call.action(), link.chargerId(), failure.getMessage());
                    LOG.debug("The cause", failure);
                    return ABOUT_TRANSACTIONS.contains(call.action())
                            ? Response.NONE
                            : new Response(
                                    Frame.error(call.id(), new CallError("InternalError", "Try again shortly")),
                                    () -> {});
                });
    }

    private CompletableFuture<Handled> dispatch(ChargerLink link, Admitted admitted, Frame.Call call) {
        Supplier<String> message = () -> call.action() + " " + call.payload();
        Payload payload =
                new Payload(call.payload() instanceof JsonObject fields ? fields : new JsonObject(), admitted.zone());
        if (call.action().equals("MeterValues") && payload.hasList("meterValue")) {
            return events.metered(link.chargerId(), metering(payload, message), admitted.executor())
                    .thenApply(stored -> new Handled(new MeterValuesConfirmation()));
        }
        return CompletableFuture.supplyAsync(() -> keepIfUnreadable(link, call, payload, message), admitted.executor());
    }

    private Handled keepIfUnreadable(ChargerLink link, Frame.Call call, Payload payload, Supplier<String> message) {
        try {
            if (!call.payload().isJsonObject() && !call.payload().isJsonNull()) {
                throw CallError.malformed("The payload must be an object");
            }
            return call.action().equals("SignCertificate")
                    ? certify(link, payload)
                    : new Handled(route(link, call.action(), payload, message));
        } catch (CallError error) {
            if (ABOUT_TRANSACTIONS.contains(call.action())) {
                events.unreadable(link.chargerId(), String.valueOf(error.getMessage()), message.get());
            }
            throw error;
        }
    }

    private Confirmation route(ChargerLink link, String action, Payload payload, Supplier<String> message) {
        String id = link.chargerId();
        return switch (action) {
            case "Authorize" -> new AuthorizeConfirmation(tagInfo(events.authorize(id, payload.requiredText("idTag"))));
            case "BootNotification" -> boot(link, payload);
            case "DataTransfer" -> new DataTransferConfirmation(transfer(payload));
            case "DiagnosticsStatusNotification" ->
                report(id, Topic.LOG_UPLOAD, payload, new DiagnosticsStatusNotificationConfirmation());
            case "FirmwareStatusNotification" ->
                report(id, Topic.FIRMWARE, payload, new FirmwareStatusNotificationConfirmation());
            case "Heartbeat" -> new HeartbeatConfirmation(Messages.time(clock.instant()));
            case "LogStatusNotification" ->
                report(id, Topic.LOG_UPLOAD, payload, new LogStatusNotificationConfirmation());
            case "MeterValues" -> withoutValues(id, message.get());
            case "SecurityEventNotification" ->
                report(id, Topic.SECURITY, payload, new SecurityEventNotificationConfirmation());
            case "SignedFirmwareStatusNotification" ->
                report(id, Topic.FIRMWARE, payload, new SignedFirmwareStatusNotificationConfirmation());
            case "StartTransaction" -> start(id, payload, message.get());
            case "StatusNotification" -> status(id, payload);
            case "StopTransaction" -> stop(id, payload, message.get());
            default ->
                throw IN_THE_STANDARD.contains(action)
                        ? new CallError("NotSupported", action + " is not supported")
                        : new CallError("NotImplemented", "The action is not one of OCPP 1.6");
        };
    }

    private static DataTransferStatus transfer(Payload payload) {
        if (!payload.text("vendorId").orElse("").equalsIgnoreCase(CostMessages.VENDOR)) {
            return DataTransferStatus.UnknownVendorId;
        }
        // It would end an idle fee, of which there is none.
        boolean unplugged = payload.text("messageId").orElse("").equalsIgnoreCase("ConnectorUnplugged");
        return unplugged ? DataTransferStatus.Accepted : DataTransferStatus.UnknownMessageId;
    }

    private Confirmation report(String id, Topic topic, Payload payload, Confirmation confirmation) {
        String status = payload.requiredText(topic == Topic.SECURITY ? "type" : "status");
        registry.reported(
                id,
                new ChargerRegistry.Report(
                        topic, status, payload.text("techInfo").orElse(null)));
        return confirmation;
    }

    /** The certificate follows the confirmation, for a charger does not expect it before. */
    private Handled certify(ChargerLink link, Payload payload) {
        Optional<String> chain = registry.certify(
                link.chargerId(), payload.verbatim("csr").orElseGet(() -> payload.requiredText("csr")));
        return new Handled(
                new SignCertificateConfirmation(
                        chain.isPresent() ? GenericStatusEnumType.Accepted : GenericStatusEnumType.Rejected),
                () -> chain.ifPresent(pem -> {
                    var unused = link.send(new Order.DeliverCertificate(pem));
                }));
    }

    private Confirmation boot(ChargerLink link, Payload payload) {
        events.booted(
                link,
                new ChargerEvents.Boot(
                        payload.text("chargePointVendor").orElse(""),
                        payload.text("chargePointModel").orElse(""),
                        payload.text("chargePointSerialNumber").orElse(null),
                        payload.text("firmwareVersion").orElse(null)));
        return new BootNotificationConfirmation(
                Messages.time(clock.instant()), (int) OcppEndpoint.HEARTBEAT.toSeconds(), RegistrationStatus.Accepted);
    }

    private Confirmation status(String id, Payload payload) {
        int connector = payload.connector();
        ConnectorStatus status = STATUSES.get(payload.requiredText("status").toLowerCase(Locale.ROOT));
        if (status == null) {
            throw new CallError("PropertyConstraintViolation", "status is not a connector status of OCPP 1.6");
        }
        String error = payload.text("errorCode")
                .filter(code -> !code.equalsIgnoreCase("NoError"))
                .orElse(null);
        String words = Stream.of("vendorErrorCode", "info")
                .flatMap(name -> payload.text(name).stream())
                .collect(Collectors.joining(", "));
        events.statusChanged(
                id,
                new ChargerEvents.Status(connector, status, error, payload.time("timestamp")),
                words.isEmpty() ? null : words);
        return new StatusNotificationConfirmation();
    }

    private Confirmation start(String id, Payload payload, String message) {
        var start = new ChargerEvents.Start(
                payload.connector(),
                payload.text("idTag").orElse(""),
                payload.register("meterStart"),
                payload.time("timestamp"),
                payload.id("reservationId").orElse(null),
                message);
        ChargerEvents.Started started = events.started(id, start);
        return new StartTransactionConfirmation(tagInfo(started.card()), started.transactionId());
    }

    private Confirmation withoutValues(String id, String message) {
        events.unreadable(id, "meter values without a list of values", message);
        return new MeterValuesConfirmation();
    }

    private static ChargerEvents.Metering metering(Payload payload, Supplier<String> message) {
        return new ChargerEvents.Metering(
                payload.id("connectorId").orElse(-1),
                payload.id("transactionId").orElse(null),
                Samples.read(payload.objects("meterValue")),
                message);
    }

    private Confirmation stop(String id, Payload payload, String message) {
        events.stopped(
                id,
                new ChargerEvents.Stop(
                        payload.id("transactionId").orElse(-1),
                        payload.register("meterStop"),
                        payload.time("timestamp"),
                        payload.text("reason").orElse("Local"),
                        Samples.read(payload.objects("transactionData")),
                        message));
        return new StopTransactionConfirmation();
    }

    private static IdTagInfo tagInfo(ChargerEvents.CardStatus card) {
        return new IdTagInfo(
                switch (card) {
                    case ACCEPTED -> AuthorizationStatus.Accepted;
                    case UNKNOWN -> AuthorizationStatus.Invalid;
                    case BLOCKED -> AuthorizationStatus.Blocked;
                    case EXPIRED -> AuthorizationStatus.Expired;
                    case IN_USE -> AuthorizationStatus.ConcurrentTx;
                });
    }
}
