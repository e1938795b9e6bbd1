package org.chargeby.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.chargeby.db.WebhookRow;

/** Posts to an address that an administrator has given. */
final class WebhookSender {
    private static final int PATIENCE_SECONDS = 10;

    private WebhookSender() {}

    /** Posts one event, signed as the Standard Webhooks specification says. */
    static void post(WebhookRow webhook, long eventId, String body, Instant now) throws IOException {
        String id = "evt_" + eventId;
        HttpPost request = new HttpPost(webhook.url);
        request.setHeader("webhook-id", id);
        request.setHeader("webhook-timestamp", now.getEpochSecond());
        request.setHeader(
                "webhook-signature", "v1," + sign(webhook.secret, id + "." + now.getEpochSecond() + "." + body));
        request.setEntity(new StringEntity(body, ContentType.APPLICATION_JSON));
        post(request, webhook.allowPrivateAddress);
    }

    /** Throws unless the answer is a success. A redirect is none, for it could lead anywhere. */
    static void post(HttpPost request, boolean allowPrivate) throws IOException {
        int status = exchange(request, allowPrivate);
        if (status / 100 != 2) {
            throw new IOException("The answer was " + status);
        }
    }

    /** Returns the answer's status. */
    static int exchange(HttpPost request, boolean allowPrivate) throws IOException {
        // One limit for the whole exchange, which a server that answers a byte at a time cannot stretch.
        CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS, Runnable::run)
                .execute(request::cancel);
        try (CloseableHttpClient client = client(allowPrivate)) {
            // Closing the client drops the connection, so the body of the answer is never read.
            return client.executeOpen(null, request, null).getCode();
        } catch (IOException e) {
            throw request.isCancelled() ? new IOException("No answer within " + PATIENCE_SECONDS + " seconds", e) : e;
        }
    }

    private static CloseableHttpClient client(boolean allowPrivate) {
        return HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setDnsResolver(allowPrivate ? SystemDefaultDnsResolver.INSTANCE : new PublicAddresses())
                        .build())
                .setUserAgent("ChargeBy")
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableContentCompression()
                .build();
    }

    private static String sign(String secret, String content) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(
                    Base64.getDecoder().decode(secret.substring(Webhooks.SECRET_PREFIX.length())), "HmacSHA256"));
            return Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
