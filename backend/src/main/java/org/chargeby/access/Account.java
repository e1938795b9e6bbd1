package org.chargeby.access;

import java.util.List;
import org.chargeby.alerts.AlertWords;
import org.chargeby.db.AccountRow;
import org.chargeby.fleet.Contact;
import org.chargeby.input.Field;
import org.jspecify.annotations.Nullable;

/**
 * An operator's account, and how its holder is written to.
 *
 * @param sites null for all of them
 * @param alertEmails whether the alerts of those sites go to the address
 */
public record Account(
        String name,
        Role role,
        @Nullable List<String> sites,
        @Nullable String email,
        String language,
        boolean alertEmails) {
    public static Account read(Operator operator, Field body) {
        return new Account(
                operator.name(),
                operator.role(),
                operator.sites(),
                body.get("email").optional().map(Contact::email).orElse(null),
                AlertWords.language(body.get("language")),
                body.get("alertEmails").optional().map(Field::bool).orElse(true));
    }

    static Account of(AccountRow row) {
        return new Account(row.name, Role.valueOf(row.role), row.sites, row.email, row.language, row.alertEmails);
    }

    Operator operator() {
        return new Operator(name, role, sites);
    }
}
