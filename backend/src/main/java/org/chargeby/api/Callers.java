package org.chargeby.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.Cookie;
import io.javalin.http.SameSite;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.chargeby.access.Operator;
import org.chargeby.access.Operators;
import org.chargeby.access.Phones;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Tells who is calling: an operator by token or cookie, or a driver by the cookie of a paired phone. */
public final class Callers {
    private static final String OPERATOR = "chargeby_operator";
    private static final String DRIVER = "chargeby_driver";
    /** Browsers keep no cookie for longer. */
    private static final Duration LONGEST = Duration.ofDays(400);

    private final Operators operators;
    private final Phones phones;
    private final @Nullable URI publicUrl;
    private final @Nullable PublicAddress address;

    /** For a server whose links lead to where the browser has reached it, unless {@code publicUrl} is given. */
    public Callers(Operators operators, Phones phones, @Nullable URI publicUrl) {
        this(operators, phones, publicUrl, null);
    }

    public Callers(Operators operators, Phones phones, @Nullable URI publicUrl, @Nullable PublicAddress address) {
        this.address = address;
        this.operators = operators;
        this.phones = phones;
        this.publicUrl = publicUrl;
    }

    public Optional<Operator> operator(Context request) {
        String header = request.header("Authorization");
        // A proxy in front may add a Basic header of its own.
        if (header != null && header.regionMatches(true, 0, "Bearer ", 0, 7)) {
            return operators.byToken(header.substring(7).strip());
        }
        return Optional.ofNullable(request.cookie(OPERATOR)).flatMap(operators::byCookie);
    }

    /** The card that the calling phone is paired with. */
    public Optional<Long> card(Context request) {
        return Optional.ofNullable(request.cookie(DRIVER)).flatMap(phones::cardOf);
    }

    /** The calling phone's pairing. */
    Optional<Long> phone(Context request) {
        return Optional.ofNullable(request.cookie(DRIVER)).flatMap(phones::pairingOf);
    }

    /** Returns who the browser now is. */
    public Operator rememberOperator(Context request, String cookie) {
        set(request, OPERATOR, cookie, LONGEST);
        return operators.byCookie(cookie).orElseThrow();
    }

    public void rememberPhone(Context request, String cookie) {
        set(request, DRIVER, cookie, LONGEST);
    }

    /** Starts a paired phone's time anew, so that a pairing in use never runs out. */
    public void renewPhone(Context request) {
        Optional.ofNullable(request.cookie(DRIVER))
                .filter(cookie -> phones.cardOf(cookie).isPresent())
                .ifPresent(cookie -> rememberPhone(request, cookie));
    }

    /** The address that links and QR codes begin with, without a final slash. */
    public String origin(Context request) {
        return address == null ? browsersOrigin(request) : address.of(browsersOrigin(request));
    }

    PublicAddress address() {
        return requireNonNull(address);
    }

    /** The address that the browser's cookies belong to. */
    public String browsersOrigin(Context request) {
        if (publicUrl != null) {
            return publicUrl.getScheme() + "://" + publicUrl.getRawAuthority();
        }
        return ("https".equals(request.header("X-Forwarded-Proto")) ? "https" : request.scheme()) + "://"
                + request.host();
    }

    void signOut(Context request) {
        Optional.ofNullable(request.cookie(OPERATOR)).ifPresent(operators::signOut);
        set(request, OPERATOR, "", Duration.ZERO);
    }

    /** Another site's page can make a browser send its cookies here, but cannot make it add a header. */
    public static void refuseForgery(Context request) {
        String authorization = requireNonNullElse(request.header("Authorization"), "");
        if (!authorization.regionMatches(true, 0, "Bearer ", 0, 7) && request.header("X-Requested-With") == null) {
            throw new Refusal(
                    Refusal.Kind.FORBIDDEN, "A request without a token must carry the header X-Requested-With");
        }
    }

    /** Sets a cookie that no script can read. */
    public void set(Context request, String name, String value, Duration life) {
        boolean secure = browsersOrigin(request).startsWith("https:");
        request.cookie(new Cookie(name, value, "/", (int) life.toSeconds(), secure, true, null, SameSite.LAX));
    }
}
