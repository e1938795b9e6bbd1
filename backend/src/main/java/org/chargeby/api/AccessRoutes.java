package org.chargeby.api;

import static org.chargeby.api.Routes.ADMINISTRATOR;
import static org.chargeby.api.Routes.ANYONE;
import static org.chargeby.api.Routes.DONE;

import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.chargeby.access.Account;
import org.chargeby.access.Accounts;
import org.chargeby.access.Audit;
import org.chargeby.access.Operator;
import org.chargeby.access.Operators;
import org.chargeby.access.Role;
import org.chargeby.alerts.AlertWords;
import org.chargeby.db.AuditRow;
import org.chargeby.fleet.Known;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.chargeby.notify.PasswordMail;

/** Signing in, pairing a phone, accounts, tokens and the audit log. */
final class AccessRoutes {
    private static final int LONGEST_NAME = 64;
    private static final int LONGEST_ADDRESS = 254;
    private static final int LONGEST_TOKEN = 200;

    private AccessRoutes() {}

    static void add(Routes routes, Services services) {
        Audit audit = services.office().audit();
        addSigningIn(routes, services.operators(), audit);
        addForgottenPassword(routes, services.operators(), services.desk().passwordMail());
        addAccounts(routes, services.office().accounts());
        routes.get("/me", ANYONE, call -> Me.of(call, services));
        routes.post("/pair", ANYONE, call -> {
            String token = call.fields("token").get("token").text(LONGEST_TOKEN);
            call.callers().rememberPhone(call.http(), services.phones().pair(token));
            return DONE;
        });
        routes.get(
                "/audit-log",
                ADMINISTRATOR,
                call -> call.page(
                        most -> audit.entries(call.search(), call.afterNumber().orElse(Long.MAX_VALUE), most),
                        AuditRow::id));
    }

    private static void addSigningIn(Routes routes, Operators operators, Audit audit) {
        routes.post("/set-up", ANYONE, call -> {
            Field form = call.fields("token", "name", "password", "email", "language");
            Account account =
                    Account.read(new Operator(form.get("name").id(LONGEST_NAME), Role.ADMINISTRATOR, null), form);
            String cookie =
                    operators.setUp(form.get("token").text(LONGEST_TOKEN), account, newPassword(form.get("password")));
            return enter(call, cookie, "Set up");
        });
        routes.post("/sign-in", ANYONE, call -> {
            Field form = call.fields("name", "password");
            String name = form.get("name").text(LONGEST_ADDRESS).strip();
            String password = form.get("password").secret(1);
            try {
                return enter(call, operators.signIn(name, password, call.http().ip()), "Signed in");
            } catch (Refusal refusal) {
                if (refusal.kind() == Refusal.Kind.UNAUTHENTICATED) {
                    // What was typed for a name that does not exist may well be a password.
                    boolean known = call.office().accounts().inFull().stream()
                            .anyMatch(account ->
                                    name.equalsIgnoreCase(account.name()) || name.equalsIgnoreCase(account.email()));
                    audit.record(known ? name : "(unknown)", call.http().ip(), "Failed to sign in", null, null);
                }
                throw refusal;
            }
        });
        routes.post("/sign-out", ANYONE, call -> {
            call.callers().signOut(call.http());
            return DONE;
        });
        routes.put("/me/password", Routes.ANY_OPERATOR, call -> {
            Field form = call.fields("presentPassword", "password");
            String cookie = operators.changePassword(
                    call.operatorOrRefuse().name(),
                    form.get("presentPassword").secret(1),
                    newPassword(form.get("password")),
                    call.http().ip());
            return enter(call, cookie, "Changed their password");
        });
    }

    private static void addForgottenPassword(Routes routes, Operators operators, PasswordMail mail) {
        routes.post("/password-links", ANYONE, call -> {
            String name = call.fields("name").get("name").text(LONGEST_ADDRESS).strip();
            mail.admit(call.http().ip());
            // The answer goes first, so that its time does not tell whether there is such an account.
            call.http().status(HttpStatus.NO_CONTENT);
            try {
                call.http().res().flushBuffer();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            mail.send(name);
            return DONE;
        });
        routes.post("/new-password", ANYONE, call -> {
            Field form = call.fields("token", "password");
            String cookie =
                    operators.choosePassword(form.get("token").text(LONGEST_TOKEN), newPassword(form.get("password")));
            return enter(call, cookie, "Chose a new password by a link");
        });
    }

    private static void addAccounts(Routes routes, Accounts accounts) {
        routes.get("/accounts", ADMINISTRATOR, call -> call.pageOf(accounts.inFull(), Account::name));
        routes.get(
                "/accounts/{name}",
                ADMINISTRATOR,
                call -> Known.found(accounts.named(call.id("name")), "account", call.id("name")));
        routes.put("/accounts/{name}", ADMINISTRATOR, call -> {
            Field form = call.fields("name", "role", "sites", "password", "email", "language", "alertEmails");
            Account account = Account.read(Operator.read(call.id("name"), form), form);
            accounts.save(
                    account,
                    form.get("password")
                            .optional()
                            .map(AccessRoutes::newPassword)
                            .orElse(null));
            return account;
        });
        routes.put("/me/alerts", Routes.ANY_OPERATOR, call -> {
            Field form = call.fields("alertEmails", "language");
            Operator operator = call.operatorOrRefuse();
            call.noteActor(operator, null);
            return accounts.setAlertEmails(
                    operator.name(), form.get("alertEmails").bool(), AlertWords.language(form.get("language")));
        });
        routes.delete("/accounts/{name}", ADMINISTRATOR, call -> accounts.remove(call.id("name")));
        routes.get("/tokens", ADMINISTRATOR, call -> call.pageOf(accounts.tokens(), Accounts.ApiToken::id));
        routes.post("/tokens", ADMINISTRATOR, call -> {
            Field form = call.fields("label", "role", "sites", "expiresAt");
            return accounts.newToken(
                    Operator.read(form.get("label").text(100), form),
                    form.get("expiresAt").optional().map(Field::time).orElse(null));
        });
        routes.delete("/tokens/{id}", ADMINISTRATOR, call -> accounts.revokeToken(call.number("id", "token")));
    }

    private static Object enter(Call call, String cookie, String action) {
        Operator operator = call.callers().rememberOperator(call.http(), cookie);
        call.office().audit().record(operator.name(), call.http().ip(), action, null, null);
        return DONE;
    }

    private static String newPassword(Field field) {
        return field.secret(Operators.SHORTEST_PASSWORD);
    }
}
