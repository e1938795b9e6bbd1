package org.chargeby.api;

import static org.chargeby.api.Routes.OF_CHARGER;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chargeby.api.ChargerRoutes.Reply;
import org.chargeby.charging.Charging;
import org.chargeby.charging.Remote;
import org.chargeby.charging.SiteLoop;
import org.chargeby.equipment.Equipment;
import org.chargeby.equipment.Pem;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.ocpp.Order;

/** The commands that go to a charger as they are. Each answers with the charger's own answer, or with a timeout. */
final class CommandRoutes {
    /** OCPP's own limits. */
    private static final int LONGEST_LOCATION = 512;

    private static final int LONGEST_CERTIFICATE = 5500;
    private static final int LONGEST_SIGNATURE = 800;
    private static final int LONGEST_DATA = 60_000;

    private final Routes routes;
    private final Remote remote;

    private CommandRoutes(Routes routes, Remote remote) {
        this.routes = routes;
        this.remote = remote;
    }

    static void add(Routes routes, Charging charging, Equipment equipment) {
        CommandRoutes commands = new CommandRoutes(routes, charging.remote());
        commands.addCore();
        commands.addMaintenance(equipment, charging.loop());
        commands.addCertificates();
        routes.post(
                path("rotate-key"),
                OF_CHARGER,
                call -> Reply.to(equipment.keys().rotate(call.id("id"))));
        routes.post(
                path("send-cards"),
                OF_CHARGER,
                call -> Reply.to(equipment.cardLists().resend(call.id("id"))));
        routes.post(path("relearn"), OF_CHARGER, call -> {
            charging.steering().relearn(call.id("id"));
            return Routes.DONE;
        });
    }

    private void addCore() {
        command(
                "availability",
                List.of("connector", "operative"),
                body -> new Order.SetAvailability(
                        connector(body).orElse(0), body.get("operative").bool()));
        command(
                "reset",
                List.of("hard"),
                body -> new Order.Reset(
                        body.get("hard").optional().map(Field::bool).orElse(false)));
        command(
                "unlock",
                List.of("connector"),
                body -> new Order.Unlock(body.get("connector").integer(1, 1000)));
        command("clear-cache", List.of(), body -> new Order.ClearCardCache());
        command("card-list-version", List.of(), body -> new Order.ReadCardListVersion());
        command(
                "trigger",
                List.of("message", "connector"),
                body -> new Order.Trigger(
                        choice(body.get("message"), Order.Wanted.class),
                        connector(body).filter(number -> number > 0).orElse(null)));
        command(
                "composite-schedule",
                List.of("connector", "seconds"),
                body -> new Order.ReadSchedule(
                        connector(body).orElse(0),
                        Duration.ofSeconds(body.get("seconds")
                                .optional()
                                .map(field -> field.integer(1, 7 * 86_400))
                                .orElse(86_400))));
        command(
                "data-transfer",
                List.of("vendorId", "messageId", "data"),
                body -> new Order.Transfer(
                        body.get("vendorId").text(255),
                        body.get("messageId")
                                .optional()
                                .map(field -> field.text(50))
                                .orElse(null),
                        body.get("data")
                                .optional()
                                .map(field -> lines(field, LONGEST_DATA))
                                .orElse(null)));
    }

    private void addMaintenance(Equipment equipment, SiteLoop loop) {
        command("update-firmware", List.of("location", "from", "signingCertificate", "signature"), body -> {
            boolean signed = body.get("signature")
                    .optional()
                    .or(body.get("signingCertificate")::optional)
                    .isPresent();
            Order.Signature signature = signed
                    ? new Order.Signature(
                            certificate(body.get("signingCertificate")),
                            body.get("signature").text(LONGEST_SIGNATURE))
                    : null;
            return new Order.UpdateFirmware(
                    equipment.nextRequestId(),
                    location(body),
                    body.get("from").optional().map(Field::time).orElse(loop.now()),
                    signature);
        });
        command(
                "upload-log",
                List.of("log", "location", "from", "to"),
                body -> new Order.UploadLog(
                        equipment.nextRequestId(),
                        body.get("log")
                                .optional()
                                .map(field -> choice(field, Order.Log.class))
                                .orElse(Order.Log.DIAGNOSTICS),
                        location(body),
                        body.get("from").optional().map(Field::time).orElse(null),
                        body.get("to").optional().map(Field::time).orElse(null)));
    }

    private void addCertificates() {
        command(
                "list-certificates",
                List.of("root"),
                body -> new Order.ListCertificates(choice(body.get("root"), Order.Root.class)));
        command(
                "install-certificate",
                List.of("root", "certificate"),
                body -> new Order.InstallCertificate(
                        choice(body.get("root"), Order.Root.class), certificate(body.get("certificate"))));
        command(
                "delete-certificate",
                List.of("hashAlgorithm", "issuerNameHash", "issuerKeyHash", "serialNumber"),
                body -> new Order.DeleteCertificate(
                        choice(body.get("hashAlgorithm"), Order.Hash.class),
                        body.get("issuerNameHash").text(128),
                        body.get("issuerKeyHash").text(128),
                        body.get("serialNumber").text(40)));
    }

    private void command(String name, List<String> fields, Function<Field, Order> order) {
        routes.post(path(name), OF_CHARGER, call -> {
            Field body = fields.isEmpty() ? Field.root(Json.object()) : call.fields(fields.toArray(String[]::new));
            return Reply.to(remote.send(call.id("id"), order.apply(body)));
        });
    }

    /** Text that may have line breaks. */
    static String lines(Field field, int longest) {
        String text = field.parsed(given -> given, "text");
        if (text.length() > longest) {
            throw field.invalid("must be at most %d characters long, not %d".formatted(longest, text.length()));
        }
        return text;
    }

    private static String path(String name) {
        return "/chargers/{id}/commands/" + name;
    }

    private static Optional<Integer> connector(Field body) {
        return body.get("connector").optional().map(field -> field.integer(0, 1000));
    }

    /** It is the charger that goes there, never this server. */
    private static String location(Field body) {
        Field field = body.get("location");
        String text = field.text(LONGEST_LOCATION);
        if (!text.matches("(?i)(https?|s?ftps?)://[\\w\\-.~:/?#\\[\\]@!$&'()*+,;=%]+")) {
            throw field.invalid(
                    "must be an http, https, ftp, ftps or sftp URL, with spaces and accents percent-encoded");
        }
        return text;
    }

    private static String certificate(Field field) {
        return Pem.write(Pem.certificates(lines(field, LONGEST_CERTIFICATE)).stream()
                .findFirst()
                .orElseThrow(() -> field.invalid("must be a certificate in PEM")));
    }

    private static <E extends Enum<E>> E choice(Field field, Class<E> type) {
        return field.parsed(
                text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT)),
                "one of " + EnumSet.allOf(type).stream().map(Enum::name).collect(Collectors.joining(", ")));
    }
}
