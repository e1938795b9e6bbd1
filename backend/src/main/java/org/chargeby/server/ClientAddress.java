package org.chargeby.server;

import io.javalin.http.Context;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.function.Predicate;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;

/** Whose a request is, for throttling and the audit log. Behind a proxy everyone would otherwise be the proxy. */
record ClientAddress(Predicate<InetAddress> trustedProxy) {

    String of(Context request) {
        var connection =
                ServletContextRequest.getServletContextRequest(request.req()).getConnectionMetaData();
        String forwarded = String.join(",", Collections.list(request.req().getHeaders("X-Forwarded-For")));
        // The last value is the proxy's own. Any before it came from the client.
        String client = forwarded.substring(forwarded.lastIndexOf(',') + 1).strip();
        return connection.getRemoteSocketAddress() instanceof InetSocketAddress peer
                        && trustedProxy.test(peer.getAddress())
                        && client.matches("[\\p{XDigit}.:]{2,45}")
                ? client
                : request.req().getRemoteAddr();
    }
}
