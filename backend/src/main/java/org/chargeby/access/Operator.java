package org.chargeby.access;

import java.util.List;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A person or a program that runs sites, with what they may do.
 *
 * @param sites null for all of them
 */
public record Operator(String name, Role role, @Nullable List<String> sites) {
    private static final int MOST_SITES = 1000;

    /** Reads the {@code role} and {@code sites} of a body. */
    public static Operator read(String name, Field body) {
        Role role = body.get("role").parsed(Role::valueOf, "ADMINISTRATOR, OPERATOR or VIEWER");
        List<String> sites = body.get("sites")
                .optional()
                .map(list -> list.list(1, MOST_SITES).stream()
                        .map(site -> site.text(100))
                        .toList())
                .orElse(null);
        if (role == Role.ADMINISTRATOR && sites != null) {
            throw Refusal.invalid("sites", "must be left out for an administrator, who has them all");
        }
        if (role == Role.OPERATOR && sites == null) {
            throw Refusal.invalid("sites", "must name at least one site for an operator");
        }
        return new Operator(name, role, sites);
    }

    static Operator administrator(String name) {
        return new Operator(name, Role.ADMINISTRATOR, null);
    }

    public boolean administers() {
        return role == Role.ADMINISTRATOR;
    }

    public boolean sees(String siteId) {
        return sites == null || sites.contains(siteId);
    }

    /** A right to a site that does not exist would pass to whichever is given that name later. */
    void checkSites(Tx tx) {
        for (String site : sites == null ? List.<String>of() : sites) {
            if (tx.find(SiteRow.class, site).isEmpty()) {
                throw Refusal.invalid("sites", "must be existing sites, not " + Refusal.quote(site));
            }
        }
    }
}
