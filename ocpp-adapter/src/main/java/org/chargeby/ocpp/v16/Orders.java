package org.chargeby.ocpp.v16;

import static java.util.Objects.requireNonNull;

import eu.chargetime.ocpp.model.Request;
import eu.chargetime.ocpp.model.core.AuthorizationStatus;
import eu.chargetime.ocpp.model.core.AvailabilityType;
import eu.chargetime.ocpp.model.core.ChangeAvailabilityRequest;
import eu.chargetime.ocpp.model.core.ClearCacheRequest;
import eu.chargetime.ocpp.model.core.DataTransferRequest;
import eu.chargetime.ocpp.model.core.IdTagInfo;
import eu.chargetime.ocpp.model.core.ResetRequest;
import eu.chargetime.ocpp.model.core.ResetType;
import eu.chargetime.ocpp.model.core.UnlockConnectorRequest;
import eu.chargetime.ocpp.model.firmware.GetDiagnosticsRequest;
import eu.chargetime.ocpp.model.firmware.UpdateFirmwareRequest;
import eu.chargetime.ocpp.model.localauthlist.AuthorizationData;
import eu.chargetime.ocpp.model.localauthlist.GetLocalListVersionRequest;
import eu.chargetime.ocpp.model.localauthlist.SendLocalListRequest;
import eu.chargetime.ocpp.model.localauthlist.UpdateType;
import eu.chargetime.ocpp.model.remotetrigger.TriggerMessageRequest;
import eu.chargetime.ocpp.model.remotetrigger.TriggerMessageRequestType;
import eu.chargetime.ocpp.model.reservation.CancelReservationRequest;
import eu.chargetime.ocpp.model.reservation.ReserveNowRequest;
import eu.chargetime.ocpp.model.securityext.types.MessageTriggerEnumType;
import eu.chargetime.ocpp.model.smartcharging.GetCompositeScheduleRequest;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.chargeby.ocpp.Order;

/** The request for each order. */
final class Orders {
    private static final Map<Class<?>, Function<Order, Request>> REQUESTS = Map.ofEntries(
            on(Order.CancelReservation.class, order -> new CancelReservationRequest(order.id())),
            on(Order.ClearCardCache.class, order -> new ClearCacheRequest()),
            on(Order.DeleteCertificate.class, SecurityOrders::delete),
            on(Order.DeliverCertificate.class, SecurityOrders::deliver),
            on(Order.InstallCertificate.class, SecurityOrders::install),
            on(Order.ListCertificates.class, SecurityOrders::list),
            on(Order.ReadCardListVersion.class, order -> new GetLocalListVersionRequest()),
            on(
                    Order.ReadSchedule.class,
                    order -> new GetCompositeScheduleRequest(
                            order.connector(), (int) order.duration().toSeconds())),
            on(
                    Order.Reserve.class,
                    order -> new ReserveNowRequest(
                            order.connector(), Messages.time(order.until()), order.idTag(), order.id())),
            on(Order.Reset.class, order -> new ResetRequest(order.hard() ? ResetType.Hard : ResetType.Soft)),
            on(Order.SendCards.class, Orders::cards),
            on(
                    Order.SetAvailability.class,
                    order -> new ChangeAvailabilityRequest(
                            order.connector(),
                            order.operative() ? AvailabilityType.Operative : AvailabilityType.Inoperative)),
            on(Order.ShowFinalCost.class, CostMessages::finalCost),
            on(Order.ShowPrice.class, CostMessages::price),
            on(Order.ShowRunningCost.class, CostMessages::runningCost),
            on(Order.ShowStandardPrice.class, CostMessages::standardPrice),
            on(Order.Transfer.class, Orders::transfer),
            on(Order.Trigger.class, Orders::trigger),
            on(Order.Unlock.class, order -> new UnlockConnectorRequest(order.connector())),
            on(Order.UpdateFirmware.class, Orders::firmware),
            on(Order.UploadLog.class, Orders::log));

    private Orders() {}

    static Request request(Order order) {
        return requireNonNull(REQUESTS.get(order.getClass())).apply(order);
    }

    static Request transfer(Order.Transfer order) {
        DataTransferRequest request = new DataTransferRequest(order.vendorId());
        Optional.ofNullable(order.messageId()).ifPresent(request::setMessageId);
        Optional.ofNullable(order.data()).ifPresent(request::setData);
        return request;
    }

    private static Request cards(Order.SendCards order) {
        SendLocalListRequest request =
                new SendLocalListRequest(order.version(), order.replace() ? UpdateType.Full : UpdateType.Differential);
        if (!order.cards().isEmpty()) {
            request.setLocalAuthorizationList(
                    order.cards().stream().map(Orders::entry).toArray(AuthorizationData[]::new));
        }
        return request;
    }

    private static AuthorizationData entry(Order.Card card) {
        IdTagInfo info = new IdTagInfo(card.blocked() ? AuthorizationStatus.Blocked : AuthorizationStatus.Accepted);
        Optional.ofNullable(card.expiresAt()).map(Messages::time).ifPresent(info::setExpiryDate);
        AuthorizationData entry = new AuthorizationData(card.idTag());
        entry.setIdTagInfo(info);
        return entry;
    }

    private static Request trigger(Order.Trigger order) {
        return switch (order.message()) {
            case BOOT -> trigger(order, TriggerMessageRequestType.BootNotification);
            case HEARTBEAT -> trigger(order, TriggerMessageRequestType.Heartbeat);
            case STATUS -> trigger(order, TriggerMessageRequestType.StatusNotification);
            case METER_VALUES -> trigger(order, TriggerMessageRequestType.MeterValues);
            case DIAGNOSTICS_STATUS -> trigger(order, TriggerMessageRequestType.DiagnosticsStatusNotification);
            case FIRMWARE_STATUS -> trigger(order, TriggerMessageRequestType.FirmwareStatusNotification);
            case LOG_STATUS -> SecurityOrders.trigger(MessageTriggerEnumType.LogStatusNotification);
            case SIGNED_FIRMWARE_STATUS -> SecurityOrders.trigger(MessageTriggerEnumType.FirmwareStatusNotification);
            case CERTIFICATE_REQUEST -> SecurityOrders.trigger(MessageTriggerEnumType.SignChargePointCertificate);
        };
    }

    private static Request trigger(Order.Trigger order, TriggerMessageRequestType message) {
        TriggerMessageRequest request = new TriggerMessageRequest(message);
        Optional.ofNullable(order.connector()).ifPresent(request::setConnectorId);
        return request;
    }

    private static Request firmware(Order.UpdateFirmware order) {
        Order.Signature signature = order.signature();
        return signature == null
                ? new UpdateFirmwareRequest(order.location(), Messages.time(order.from()))
                : SecurityOrders.firmware(order, signature);
    }

    private static Request log(Order.UploadLog order) {
        if (order.log() != Order.Log.DIAGNOSTICS) {
            return SecurityOrders.log(order);
        }
        GetDiagnosticsRequest request = new GetDiagnosticsRequest(order.location());
        Optional.ofNullable(order.from()).map(Messages::time).ifPresent(request::setStartTime);
        Optional.ofNullable(order.to()).map(Messages::time).ifPresent(request::setStopTime);
        return request;
    }

    private static <T extends Order> Map.Entry<Class<?>, Function<Order, Request>> on(
            Class<T> type, Function<T, Request> request) {
        return Map.entry(type, order -> request.apply(type.cast(order)));
    }
}
