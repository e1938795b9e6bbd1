package org.chargeby.server;

import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.Invocable;
import org.eclipse.jetty.websocket.core.WebSocketConnection;
import org.jspecify.annotations.Nullable;

/**
 * The port without TLS. Jetty expects that a WebSocket's listener may block, and so wakes another thread for every
 * message. A charger's never does, and this tells Jetty so.
 */
final class PlainConnector extends ServerConnector {
    PlainConnector(Server server, HttpConfiguration configuration, String bind, int port) {
        super(server, new HttpConnectionFactory(configuration));
        setHost(bind);
        setPort(port);
        setAcceptQueueSize(Backend.ACCEPT_QUEUE);
    }

    @Override
    protected SocketChannelEndPoint newEndPoint(SocketChannel channel, ManagedSelector selector, SelectionKey key) {
        SocketChannelEndPoint endPoint = new SocketChannelEndPoint(channel, selector, key, getScheduler()) {
            @Override
            public @Nullable Runnable onSelected() {
                Runnable task = super.onSelected();
                return task != null && getConnection() instanceof WebSocketConnection
                        ? Invocable.from(Invocable.InvocationType.NON_BLOCKING, task)
                        : task;
            }
        };
        endPoint.setIdleTimeout(getIdleTimeout());
        return endPoint;
    }
}
