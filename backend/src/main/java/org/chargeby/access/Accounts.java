package org.chargeby.access;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.db.AccountRow;
import org.chargeby.db.Database;
import org.chargeby.db.SecretRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** The accounts and API tokens that administrators hand out. A change to either holds from the next request. */
public final class Accounts {
    /** {@code token} is given only when it is made. */
    public record ApiToken(
            long id,
            String label,
            Role role,
            @Nullable List<String> sites,
            Instant createdAt,
            @Nullable Instant expiresAt,
            @Nullable String token) {}

    private final Database database;
    private final Clock clock;

    public Accounts(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** By name. */
    public List<Operator> all() {
        return database.get(tx -> tx.access().accounts()).stream()
                .map(Accounts::operator)
                .toList();
    }

    public Operator get(String name) {
        return operator(database.get(tx -> find(tx, name)));
    }

    /** Makes or changes an account. A new password signs it out everywhere; null keeps the one that it has, if any. */
    public void put(Operator operator, @Nullable String password) {
        database.run(tx -> put(tx, operator, password));
    }

    /** The same, with how its holder is written to. */
    public void save(Account account, @Nullable String password) {
        database.run(tx -> save(tx, account, password));
    }

    /** By name. */
    public List<Account> inFull() {
        return database.get(tx -> tx.access().accounts()).stream()
                .map(Account::of)
                .toList();
    }

    /** Empty for a name that is no account's, such as a token's. */
    public Optional<Account> named(String name) {
        return database.get(tx -> tx.access().account(name)).map(Account::of);
    }

    /** What an account's holder may change. The address is not among it, for a new password can be had there. */
    public Account setAlertEmails(String name, boolean wanted, String language) {
        return database.get(tx -> {
            AccountRow account = tx.access()
                    .account(name)
                    .orElseThrow(() -> Refusal.conflict("Only an account can get emails, and a token cannot"));
            account.alertEmails = wanted;
            account.language = language;
            return Account.of(account);
        });
    }

    public void remove(String name) {
        database.run(tx -> {
            tx.fleet().lockName("accounts");
            AccountRow account = find(tx, name);
            keepAnAdministrator(tx, account);
            tx.remove(account);
        });
    }

    public ApiToken newToken(Operator holder, @Nullable Instant expiresAt) {
        if (expiresAt != null && !expiresAt.isAfter(clock.instant())) {
            throw Refusal.invalid("expiresAt", "must be in the future");
        }
        Secret.Issued issued = database.get(tx -> {
            holder.checkSites(tx);
            return Secret.API_TOKEN.issue(tx, clock.instant(), row -> {
                row.label = holder.name();
                row.role = holder.role().name();
                row.sites = holder.sites();
                row.expiresAt = expiresAt;
            });
        });
        return token(issued.row(), issued.token());
    }

    /** Oldest first. */
    public List<ApiToken> tokens() {
        return database.get(tx -> tx.access().ofKind(Secret.API_TOKEN.name())).stream()
                .map(row -> token(row, null))
                .toList();
    }

    public void revokeToken(long id) {
        database.run(tx -> tx.remove(Known.found(
                tx.find(SecretRow.class, id).filter(row -> row.kind.equals(Secret.API_TOKEN.name())), "token", id)));
    }

    static Operator operator(AccountRow account) {
        return new Operator(account.name, Role.valueOf(account.role), account.sites);
    }

    static AccountRow put(Tx tx, Operator operator, @Nullable String password) {
        tx.fleet().lockName("accounts");
        operator.checkSites(tx);
        AccountRow account = tx.access().account(operator.name()).orElseGet(AccountRow::new);
        if (!operator.administers()) {
            keepAnAdministrator(tx, account);
        }
        account.name = operator.name();
        account.role = operator.role().name();
        account.sites = operator.sites();
        tx.add(account);
        if (password != null) {
            account.passwordHash = Passwords.hash(password);
            Secret.OPERATOR_COOKIE.revoke(tx, account);
            Secret.PASSWORD_LINK.revoke(tx, account);
        }
        return account;
    }

    static AccountRow save(Tx tx, Account given, @Nullable String password) {
        AccountRow account = put(tx, given.operator(), password);
        if (!Objects.equals(account.email, given.email())) {
            Secret.PASSWORD_LINK.revoke(tx, account);
        }
        account.email = given.email();
        account.language = given.language();
        account.alertEmails = given.alertEmails();
        return account;
    }

    private static void keepAnAdministrator(Tx tx, AccountRow leaving) {
        List<AccountRow> administrators = tx.access().accounts().stream()
                .filter(account -> operator(account).administers())
                .toList();
        if (administrators.equals(List.of(leaving))) {
            throw Refusal.conflict("This is the last administrator; make another one first");
        }
    }

    private static AccountRow find(Tx tx, String name) {
        return Known.found(tx.access().account(name), "account", name);
    }

    private static ApiToken token(SecretRow row, @Nullable String token) {
        return new ApiToken(
                row.id,
                requireNonNull(row.label),
                Role.valueOf(requireNonNull(row.role)),
                row.sites,
                row.createdAt,
                row.expiresAt,
                token);
    }
}
