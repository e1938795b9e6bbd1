package org.chargeby.api;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.chargeby.access.Stored;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Where chargers and phones reach the server, which is often not where the operator's browser does.
 *
 * @param fixed what the server was started with, which goes before anything else
 * @param bind the address that it listens on
 */
public record PublicAddress(Stored<String> chosen, @Nullable URI fixed, String bind) {
    private static final String FORM = "https?://[\\w.\\-:\\[\\]]+/?";
    private static final String LOCAL = "https?://(localhost|127\\.[\\d.]+|\\[::1])(:\\d+)?";

    /**
     * The address as it stands.
     *
     * @param local whether only this computer can use it
     * @param listensLocally whether only this computer, or a proxy on it, can reach the server at all
     */
    record View(String url, boolean fixed, boolean local, boolean listensLocally, List<String> suggestions) {}

    public PublicAddress(Database database, @Nullable URI fixed, String bind) {
        this(new Stored<>(database, "address", String.class), fixed, bind);
    }

    /** For use away from the server's sockets, where nothing is guessed from them. */
    public PublicAddress(Database database, @Nullable URI fixed) {
        this(database, fixed, "127.0.0.1");
    }

    public static boolean isLocal(String url) {
        return url.matches(LOCAL);
    }

    /** What the server was started with, or else what has been chosen. Without a final slash. */
    public Optional<String> settled(Tx tx) {
        return Optional.ofNullable(fixed)
                .map(url -> url.getScheme() + "://" + url.getRawAuthority())
                .or(() -> chosen.get(tx));
    }

    /** Given where a browser has reached the server. Without a final slash. */
    String of(String browsers) {
        return chosen.database()
                .get(this::settled)
                .or(() -> suggestions(browsers).stream().findFirst())
                .orElse(browsers);
    }

    View view(String browsers) {
        String url = of(browsers);
        return new View(
                url,
                fixed != null,
                isLocal(url),
                isLocal("http://" + bind) || bind.equals("::1"),
                suggestions(browsers));
    }

    void choose(Field url) {
        if (fixed != null) {
            throw Refusal.conflict("The address is set by CHARGEBY_PUBLIC_URL");
        }
        if (!url.text(300).matches(FORM)) {
            throw url.invalid("must look like https://charging.example.org, without a path");
        }
        chosen.put(url.text(300).replaceAll("/$", ""));
    }

    /** A browser on this computer says nothing of how others reach it, but the computer's own networks do. */
    private List<String> suggestions(String browsers) {
        if (!isLocal(browsers)) {
            return List.of(browsers);
        }
        if (!bind.matches("0\\.0\\.0\\.0|::")) {
            return List.of();
        }
        try {
            return NetworkInterface.networkInterfaces()
                    .filter(network -> !network.getName().matches("(docker|br-|veth|virbr).*"))
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(address -> address instanceof Inet4Address
                            && !address.isLoopbackAddress()
                            && !address.isLinkLocalAddress())
                    .map(InetAddress::getHostAddress)
                    .map(host -> browsers.replaceFirst("(?<=://)(\\[::1]|[^:]+)", host))
                    .toList();
        } catch (SocketException e) {
            return List.of();
        }
    }
}
