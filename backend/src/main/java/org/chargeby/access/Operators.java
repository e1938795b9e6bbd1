package org.chargeby.access;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.db.AccountRow;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Lets operators in: by the configured token, by a token that they have made, or by an account. */
public final class Operators {
    public static final int SHORTEST_PASSWORD = 10;

    private static final Operator CONFIGURED = Operator.administrator("CHARGEBY_ADMIN_TOKEN");
    private static final int TRIES_AT_A_NAME = 10;
    private static final int TRIES_FROM_AN_ADDRESS = 50;

    private final Database database;
    private final Clock clock;
    private final @Nullable String adminDigest;
    private final Throttle atName;
    private final Throttle fromAddress;

    public Operators(Database database, Clock clock, @Nullable String adminToken) {
        this.database = database;
        this.clock = clock;
        adminDigest = adminToken == null ? null : Secret.digest(adminToken);
        atName = new Throttle(database, clock, "wrong passwords", TRIES_AT_A_NAME);
        fromAddress = new Throttle(database, clock, "wrong passwords", TRIES_FROM_AN_ADDRESS);
    }

    public Optional<Operator> byToken(String token) {
        return isAdminToken(token)
                ? Optional.of(CONFIGURED)
                : database.get(tx -> Secret.API_TOKEN.find(tx, token, clock.instant()))
                        .map(row ->
                                new Operator("token: " + row.label, Role.valueOf(requireNonNull(row.role)), row.sites));
    }

    /** A cookie that was had for the configured token is good only while that token is. */
    public Optional<Operator> byCookie(String cookie) {
        return database.get(tx -> Secret.OPERATOR_COOKIE
                .find(tx, cookie, clock.instant())
                .filter(row -> row.accountId != null || Objects.equals(row.label, adminDigest))
                .map(row -> row.accountId == null
                        ? CONFIGURED
                        : Accounts.operator(tx.get(AccountRow.class, row.accountId))));
    }

    /** The token of a new set-up link, if there is no other way in yet. Earlier links stop working. */
    public Optional<String> newSetUpToken() {
        return database.get(tx -> {
            tx.access().ofKind(Secret.SET_UP_LINK.name()).forEach(tx::remove);
            return adminDigest != null || !tx.access().accounts().isEmpty()
                    ? Optional.empty()
                    : Optional.of(Secret.SET_UP_LINK
                            .issue(tx, clock.instant(), row -> {})
                            .token());
        });
    }

    /** Makes the first account, and returns its cookie. */
    public String setUp(String token, String name, String password) {
        return setUp(token, new Account(name, Role.ADMINISTRATOR, null, null, "en", true), password);
    }

    /** The same, with how its holder is written to. */
    public String setUp(String token, Account account, String password) {
        return database.get(tx -> {
            var unused = Secret.SET_UP_LINK.spend(tx, token, clock.instant());
            return cookie(tx, Accounts.save(tx, account, password));
        });
    }

    /** Uses up one of the {@link PasswordLinks}, signs its account out everywhere, and returns a new cookie. */
    public String choosePassword(String token, String password) {
        return database.get(tx -> {
            tx.fleet().lockName("accounts");
            AccountRow account = tx.get(
                    AccountRow.class, requireNonNull(Secret.PASSWORD_LINK.spend(tx, token, clock.instant()).accountId));
            return cookie(tx, Accounts.put(tx, Accounts.operator(account), password));
        });
    }

    /**
     * Returns a cookie. An email address that only one account has will do as its name. The configured token is a
     * password under any name.
     */
    public String signIn(String name, String password, String address) {
        String who = address + " " + name.toLowerCase(Locale.ROOT);
        atName.attempt(who);
        fromAddress.attempt(address);
        Optional<AccountRow> named = database.get(
                tx -> tx.access().account(name).or(() -> tx.access().onlyAccountAt(name)));
        boolean right =
                Passwords.matches(password, named.map(row -> row.passwordHash).orElse(null));
        if (!right && !isAdminToken(password)) {
            throw new Refusal(Refusal.Kind.UNAUTHENTICATED, "The name or the password is wrong");
        }
        atName.forgive(who);
        fromAddress.forgive(address);
        return database.get(tx -> right
                ? cookie(tx, named.orElseThrow())
                : Secret.OPERATOR_COOKIE
                        .issue(tx, clock.instant(), row -> row.label = adminDigest)
                        .token());
    }

    /** Returns a cookie for someone whom the identity provider has vouched for. */
    public String admit(String name) {
        return database.get(tx -> cookie(
                tx,
                tx.access()
                        .account(name)
                        .orElseThrow(() -> new Refusal(
                                Refusal.Kind.FORBIDDEN,
                                "There is no account for %s; ask an administrator for one"
                                        .formatted(Refusal.quote(name))))));
    }

    /** Signs the account out everywhere, and returns a new cookie. */
    public String changePassword(String name, String present, String next, String address) {
        String who = address + " " + name.toLowerCase(Locale.ROOT);
        atName.attempt(who);
        return database.get(tx -> {
            AccountRow account = tx.access()
                    .account(name)
                    .filter(row -> Passwords.matches(present, row.passwordHash))
                    .orElseThrow(() -> Refusal.invalid("presentPassword", "is wrong"));
            return cookie(tx, Accounts.put(tx, Accounts.operator(account), next));
        });
    }

    public void signOut(String cookie) {
        database.run(
                tx -> Secret.OPERATOR_COOKIE.find(tx, cookie, clock.instant()).ifPresent(tx::remove));
    }

    private boolean isAdminToken(String token) {
        return Secret.digest(token).equals(adminDigest);
    }

    private String cookie(Tx tx, AccountRow account) {
        return Secret.OPERATOR_COOKIE
                .issue(tx, clock.instant(), row -> row.accountId = account.id)
                .token();
    }
}
