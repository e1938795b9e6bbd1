package org.chargeby.access;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.db.AccountRow;
import org.chargeby.db.Database;
import org.chargeby.db.SecretRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Lets operators in: by the configured token, by a token that they have made, or by an account's password. */
public final class Operators {
    public static final int SHORTEST_PASSWORD = 10;

    /** {@code token} is given only when it is made. */
    public record ApiToken(
            long id,
            String label,
            Instant createdAt,
            @Nullable String token) {}

    private final Database database;
    private final Clock clock;
    private final @Nullable String adminDigest;
    private final Throttle throttle;

    public Operators(Database database, Clock clock, @Nullable String adminToken) {
        this.database = database;
        this.clock = clock;
        adminDigest = adminToken == null ? null : Secret.digest(adminToken);
        throttle = new Throttle(clock);
    }

    public boolean acceptsToken(String token) {
        return isAdminToken(token)
                || database.get(tx -> Secret.API_TOKEN.find(tx, token, clock.instant()))
                        .isPresent();
    }

    /** A cookie that was had for the configured token is good only while that token is. */
    public boolean acceptsCookie(String cookie) {
        return database.get(tx -> Secret.OPERATOR_COOKIE.find(tx, cookie, clock.instant()))
                .filter(row -> row.accountId != null || Objects.equals(row.label, adminDigest))
                .isPresent();
    }

    /** The token of a new set-up link, if there is no other way in yet. Earlier links stop working. */
    public Optional<String> newSetUpToken() {
        return database.get(tx -> {
            tx.access().ofKind(Secret.SET_UP_LINK.name()).forEach(tx::remove);
            return adminDigest != null || tx.access().hasAccounts()
                    ? Optional.empty()
                    : Optional.of(Secret.SET_UP_LINK
                            .issue(tx, clock.instant(), row -> {})
                            .token());
        });
    }

    /** Makes the first account, and returns its cookie. */
    public String setUp(String token, String name, String password) {
        return database.get(tx -> {
            var unused = Secret.SET_UP_LINK.spend(tx, token, clock.instant());
            return cookie(tx, put(tx, name, password));
        });
    }

    /** Makes an account, or gives it a new password and signs it out everywhere. */
    public void putAccount(String name, String password) {
        database.run(tx -> {
            AccountRow account = put(tx, name, password);
            tx.access().ofKind(Secret.OPERATOR_COOKIE.name()).stream()
                    .filter(cookie -> Objects.equals(cookie.accountId, account.id))
                    .forEach(tx::remove);
        });
    }

    /** Returns a cookie. The configured token is a password under any name. */
    public String signIn(String name, String password, String address) {
        String who = address + " " + name.toLowerCase(Locale.ROOT);
        throttle.attempt(who);
        Optional<AccountRow> account = database.get(tx -> tx.access().account(name))
                .filter(row -> Passwords.matches(password, row.passwordHash));
        if (account.isEmpty() && !isAdminToken(password)) {
            throw new Refusal(Refusal.Kind.UNAUTHENTICATED, "The name or the password is wrong");
        }
        throttle.succeeded(who);
        return database.get(tx -> account.isPresent()
                ? cookie(tx, account.get())
                : Secret.OPERATOR_COOKIE
                        .issue(tx, clock.instant(), row -> row.label = adminDigest)
                        .token());
    }

    public void signOut(String cookie) {
        database.run(
                tx -> Secret.OPERATOR_COOKIE.find(tx, cookie, clock.instant()).ifPresent(tx::remove));
    }

    public ApiToken newToken(String label) {
        Secret.Issued issued =
                database.get(tx -> Secret.API_TOKEN.issue(tx, clock.instant(), row -> row.label = label));
        return new ApiToken(issued.row().id, label, issued.row().createdAt, issued.token());
    }

    public List<ApiToken> tokens() {
        return database.get(tx -> tx.access().ofKind(Secret.API_TOKEN.name())).stream()
                .map(row -> new ApiToken(row.id, String.valueOf(row.label), row.createdAt, null))
                .toList();
    }

    public void revokeToken(long id) {
        database.run(tx -> tx.remove(tx.find(SecretRow.class, id)
                .filter(row -> row.kind.equals(Secret.API_TOKEN.name()))
                .orElseThrow(() -> Refusal.notFound("token", id))));
    }

    private boolean isAdminToken(String token) {
        return Secret.digest(token).equals(adminDigest);
    }

    private static AccountRow put(Tx tx, String name, String password) {
        tx.fleet().lockName("account " + name.toLowerCase(Locale.ROOT));
        AccountRow account = tx.access().account(name).orElseGet(AccountRow::new);
        account.name = name;
        account.passwordHash = Passwords.hash(password);
        tx.add(account);
        return account;
    }

    private String cookie(Tx tx, AccountRow account) {
        return Secret.OPERATOR_COOKIE
                .issue(tx, clock.instant(), row -> row.accountId = account.id)
                .token();
    }
}
