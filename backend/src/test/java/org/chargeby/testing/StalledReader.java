package org.chargeby.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.chargeby.input.Json;

/** A client that asks and asks, and never reads an answer. */
public final class StalledReader implements AutoCloseable {
    /** Far more than the sockets' buffers hold. */
    private static final long MOST_BYTES = 200_000_000;

    private static final int LOOKS = 10;

    private final SocketChannel socket = SocketChannel.open();
    private final ByteBuffer request;
    private long written;
    private int looksWithoutRoom;

    private StalledReader(URI server, byte[] request) throws IOException {
        this.request = ByteBuffer.wrap(request);
        socket.setOption(StandardSocketOptions.SO_RCVBUF, 4096).setOption(StandardSocketOptions.SO_SNDBUF, 65_536);
        socket.connect(new InetSocketAddress(server.getHost(), server.getPort()));
    }

    public static StalledReader browser(URI server, String path) throws IOException {
        return new StalledReader(server, ("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n").getBytes(UTF_8));
    }

    /** Its heartbeats have long ids, which the answers repeat. */
    public static StalledReader charger(URI server, String id, String password) throws IOException {
        byte[] text = Json.write(List.of(2, "x".repeat(30_000), "Heartbeat", Map.of()))
                .getBytes(UTF_8);
        // A final text frame with a 16-bit length, and a mask of zeros.
        ByteBuffer frame = ByteBuffer.allocate(text.length + 8)
                .putShort((short) 0x81FE)
                .putShort((short) text.length)
                .putInt(0)
                .put(text);
        StalledReader reader = new StalledReader(server, frame.array());
        String login = Base64.getEncoder().encodeToString((id + ":" + password).getBytes(UTF_8));
        reader.socket.write(UTF_8.encode(String.join(
                "\r\n",
                "GET /ocpp/" + id + " HTTP/1.1",
                "Host: localhost",
                "Connection: Upgrade",
                "Upgrade: websocket",
                "Sec-WebSocket-Version: 13",
                "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
                "Authorization: Basic " + login,
                "",
                "")));
        ByteBuffer answer = ByteBuffer.allocate(1024);
        reader.socket.read(answer);
        assertThat(new String(answer.array(), UTF_8)).startsWith("HTTP/1.1 101");
        return reader;
    }

    /** Sends all that there is room for, and says whether there has been none for several looks. */
    public boolean isPushedBack() throws IOException {
        socket.configureBlocking(false);
        looksWithoutRoom++;
        for (int count; (count = socket.write(request.hasRemaining() ? request : request.rewind())) > 0; ) {
            looksWithoutRoom = 0;
            written += count;
            assertThat(written).as("bytes that the server has taken in").isLessThan(MOST_BYTES);
        }
        return looksWithoutRoom >= LOOKS;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
