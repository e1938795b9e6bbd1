package org.chargeby.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An HTTP server on loopback that stands for a meter or a service. */
public final class Stub implements AutoCloseable {
    private static final String REALM = "meter-1a2b";
    private static final String NONCE = "1772434800";

    /** Each request's address, followed by its authorization. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    private final HttpServer server;
    private volatile Function<String, String> answers = request -> "";
    private volatile int status = 200;
    private volatile @Nullable String digestPassword;

    public Stub() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization"));
            if (digestPassword != null
                    && !digestHolds(
                            exchange.getRequestHeaders().getFirst("Authorization"),
                            exchange.getRequestURI().toString())) {
                exchange.getResponseHeaders()
                        .add(
                                "WWW-Authenticate",
                                "Digest qop=\"auth\", realm=\"%s\", nonce=\"%s\", algorithm=SHA-256"
                                        .formatted(REALM, NONCE));
                exchange.sendResponseHeaders(401, -1);
                exchange.close();
                return;
            }
            byte[] body = answers.apply(exchange.getRequestURI().toString()).getBytes(UTF_8);
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    void answer(int code, String body) {
        status = code;
        answers = request -> body;
    }

    public void answer(Function<String, String> byAddress) {
        status = 200;
        answers = byAddress;
    }

    /** Lets only the user admin in, and only by Digest with SHA-256. */
    void requireDigest(String password) {
        digestPassword = password;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private boolean digestHolds(@Nullable String authorization, String address) {
        Map<String, String> said = Pattern.compile("(\\w+)=\"?([^\",]*)")
                .matcher(String.valueOf(authorization))
                .results()
                .collect(Collectors.toMap(each -> each.group(1), each -> each.group(2)));
        return sha256(String.join(
                        ":",
                        sha256("admin:" + REALM + ":" + digestPassword),
                        NONCE,
                        said.get("nc"),
                        said.get("cnonce"),
                        "auth",
                        sha256("GET:" + address)))
                .equals(said.get("response"));
    }

    private static String sha256(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }
}
