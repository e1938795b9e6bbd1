package org.chargeby.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.auth.Credentials;
import org.apache.hc.client5.http.auth.StandardAuthScheme;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** One HTTP GET, bounded in time and size. Redirects are not followed, for a key would go with them. */
final class Web {
    private static final int MOST_MEGABYTES = 8;

    /** An answer of any status. */
    static final class Reply {
        final int status;
        final byte[] body;
        final @Nullable String retryAfter;
        final boolean asksForDigest;

        Reply(int status, byte[] body, @Nullable String retryAfter, boolean asksForDigest) {
            this.status = status;
            this.body = body;
            this.retryAfter = retryAfter;
            this.asksForDigest = asksForDigest;
        }

        /** The body as JSON, or a missing node if it is none. */
        JsonNode json() {
            try {
                return Json.parse(body, "The answer");
            } catch (Refusal notJson) {
                return Json.object().missingNode();
            }
        }
    }

    private Web() {}

    static Reply get(URI url, @Nullable String authorization, Duration patience) {
        HttpGet request = new HttpGet(url);
        if (authorization != null) {
            request.setHeader("Authorization", authorization);
        }
        return exchange(request, HttpClients.custom(), patience);
    }

    /** Answers a Digest challenge and no other, so the password itself is never sent. */
    static Reply getByDigest(URI url, String user, String password, Duration patience) {
        Credentials login = new UsernamePasswordCredentials(user, password.toCharArray());
        HttpGet request = new HttpGet(url);
        request.setConfig(RequestConfig.custom()
                .setTargetPreferredAuthSchemes(List.of(StandardAuthScheme.DIGEST))
                .build());
        return exchange(
                request, HttpClients.custom().setDefaultCredentialsProvider((scope, context) -> login), patience);
    }

    private static Reply exchange(HttpGet request, HttpClientBuilder builder, Duration patience) {
        // One limit for the whole exchange, which a server that answers a byte at a time cannot stretch.
        CompletableFuture.delayedExecutor(patience.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                .execute(request::cancel);
        try (CloseableHttpClient client = builder.setUserAgent("ChargeBy")
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .build()) {
            return read(client.executeOpen(null, request, null));
        } catch (UnknownHostException | ConnectException e) {
            throw Trouble.unserved(why(e));
        } catch (IOException e) {
            throw new Trouble(
                    request.isCancelled() ? "No answer came within " + patience.toSeconds() + " seconds" : why(e));
        }
    }

    /** Reads an address that the operator gives. It must not hold a password, since addresses are shown. */
    static URI address(Field field, String example, String... schemes) {
        String text = field.text(500);
        if (text.matches("[^/]*//[^/]*@.*")) {
            throw field.invalid("must not hold a user name or a password: there are fields for those");
        }
        URI url = field.parsed(URI::create, "an address like " + example);
        if (url.getHost() == null
                || url.getPort() > 65_535
                || !Arrays.asList(schemes).contains(url.getScheme())) {
            throw field.invalid("must be an address like " + example);
        }
        return url;
    }

    static String why(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnknownHostException) {
                return "Its host name is unknown";
            } else if (cause instanceof ConnectException) {
                return "It takes no connection at that address";
            } else if (cause instanceof SSLException) {
                return "Its TLS certificate is not trusted, or it does not speak TLS";
            }
        }
        return "The connection failed or was cut";
    }

    private static Reply read(ClassicHttpResponse response) throws IOException {
        byte[] body = response.getEntity() == null
                ? new byte[0]
                : response.getEntity().getContent().readNBytes((MOST_MEGABYTES << 20) + 1);
        if (body.length > MOST_MEGABYTES << 20) {
            throw new Trouble("The answer is larger than " + MOST_MEGABYTES + " MB");
        }
        Header retry = response.getFirstHeader("Retry-After");
        boolean digest = response.getCode() == 401
                && Arrays.stream(response.getHeaders("WWW-Authenticate"))
                        .anyMatch(challenge -> challenge.getValue().matches("(?i)(.*, *)?Digest .*"));
        return new Reply(response.getCode(), body, retry == null ? null : retry.getValue(), digest);
    }
}
