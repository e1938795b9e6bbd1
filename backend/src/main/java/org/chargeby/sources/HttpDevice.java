package org.chargeby.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;

/** Asks a device over HTTP, and logs in by a bearer token, by Basic, or by Digest if it asks for that. */
final class HttpDevice {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private HttpDevice() {}

    static Message ask(Device device, Instant now) {
        Web.Reply reply = get(device);
        Message message = Message.of(reply.body, now);
        if (reply.status == 200) {
            return message;
        }
        return message.withFault("It answered with the status " + reply.status
                + switch (reply.status) {
                    case 401 ->
                        reply.asksForDigest && device.username() == null
                                ? ": it needs a user name with the password, which is admin on a Shelly"
                                : ": check the password or token";
                    case 404 -> ": check the address, and that its API is switched on";
                    default -> "";
                });
    }

    /** The user name and password as HTTP Basic sends them. */
    static Optional<String> basic(Device device) {
        return Optional.ofNullable(device.username())
                .map(user -> user + ":" + requireNonNullElse(device.password(), ""))
                .map(login -> Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
    }

    /** Basic goes unasked, for not every server that needs it says so. */
    private static Web.Reply get(Device device) {
        String user = device.username();
        String password = device.password();
        if (device.digestOnly() && (user == null || password == null)) {
            return Web.get(device.url(), null, PATIENCE);
        }
        if (user == null) {
            return Web.get(device.url(), password == null ? null : "Bearer " + password, PATIENCE);
        }
        if (!device.digestOnly()) {
            Web.Reply reply = Web.get(device.url(), "Basic " + basic(device).orElseThrow(), PATIENCE);
            if (!reply.asksForDigest) {
                return reply;
            }
        }
        return Web.getByDigest(device.url(), user, requireNonNullElse(password, ""), PATIENCE);
    }
}
