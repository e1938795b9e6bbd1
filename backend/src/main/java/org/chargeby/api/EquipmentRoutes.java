package org.chargeby.api;

import static org.chargeby.api.Routes.OF_CHARGER;
import static org.chargeby.api.Routes.OF_SITE;

import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;
import org.chargeby.api.ChargerRoutes.Reply;
import org.chargeby.equipment.Certificates;
import org.chargeby.equipment.Equipment;
import org.chargeby.equipment.FrameLog;
import org.chargeby.equipment.Reservations;
import org.chargeby.input.Field;

/** A charger's reservations, certificates and logs. */
final class EquipmentRoutes {
    private static final int LONGEST_TAG = 20;
    private static final int LONGEST_REQUEST = 5500;
    private static final int LONGEST_SEARCH = 200;

    private EquipmentRoutes() {}

    static void add(Routes routes, Equipment equipment) {
        addReservations(routes, equipment.reservations());
        addCertificates(routes, equipment.certificates());
        routes.get(
                "/chargers/{id}/reports",
                OF_CHARGER,
                call -> call.page(
                        most -> ChargerLogs.visible(
                                call,
                                equipment.reports(call.id("id"), before(call), most),
                                Equipment.Report::receivedAt),
                        Equipment.Report::id));
        routes.get("/chargers/{id}/frames", OF_CHARGER, call -> {
            FrameLog.Search search = new FrameLog.Search(
                    text(call, "action"),
                    text(call, "text"),
                    Stream.concat(call.queryTime("from").stream(), ChargerLogs.visibleFrom(call).stream())
                            .max(Comparator.naturalOrder())
                            .orElse(null),
                    call.queryTime("to").orElse(null),
                    call.afterNumber().orElse(null));
            return call.page(most -> equipment.frames().search(call.id("id"), search, most), FrameLog.Entry::id);
        });
    }

    private static void addReservations(Routes routes, Reservations reservations) {
        routes.get(
                "/chargers/{id}/reservations",
                OF_CHARGER,
                call -> call.page(most -> reservations.of(call.id("id"), before(call), most), Reservations.View::id));
        routes.post("/chargers/{id}/reservations", OF_CHARGER, call -> {
            Field body = call.fields("connector", "idTag", "expiresAt");
            return Reply.to(reservations.reserve(
                    call.id("id"),
                    body.get("connector").integer(0, 1000),
                    body.get("idTag").text(LONGEST_TAG),
                    body.get("expiresAt").time()));
        });
        routes.post(
                "/chargers/{id}/reservations/{reservation}/cancel",
                OF_CHARGER,
                call -> Reply.to(reservations.cancel(call.id("id"), call.smallNumber("reservation"))));
    }

    private static void addCertificates(Routes routes, Certificates certificates) {
        routes.get(
                "/sites/{id}/authority",
                OF_SITE,
                call -> Map.of("certificate", certificates.authorityOf(call.id("id"))));
        routes.get("/chargers/{id}/certificates", OF_CHARGER, call -> Call.Page.whole(certificates.of(call.id("id"))));
        routes.post(
                "/chargers/{id}/certificates",
                OF_CHARGER,
                call -> Map.of(
                        "chain",
                        certificates.sign(
                                call.id("id"),
                                CommandRoutes.lines(call.fields("csr").get("csr"), LONGEST_REQUEST))));
        routes.delete(
                "/chargers/{id}/certificates/{fingerprint}",
                OF_CHARGER,
                call -> certificates.revoke(call.id("id"), call.id("fingerprint")));
    }

    private static long before(Call call) {
        return call.afterNumber().orElse(Long.MAX_VALUE);
    }

    private static String text(Call call, String name) {
        return call.query(name)
                .optional()
                .map(field -> field.textOrEmpty(LONGEST_SEARCH))
                .orElse("");
    }
}
