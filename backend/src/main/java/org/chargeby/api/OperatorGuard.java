package org.chargeby.api;

import java.util.Optional;
import org.chargeby.access.Operator;
import org.chargeby.access.Owners;
import org.chargeby.access.Role;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;

/**
 * Lets in the operators that a route is for, judging by its path alone, so that a new route is covered unasked. One
 * under a site, or under a charger, session or alert of a site, is for that site's people: all of them may read, and
 * all but viewers may change. To anyone else the thing does not exist. Any other route is for administrators.
 */
final class OperatorGuard {
    private OperatorGuard() {}

    /** {@code changes} is whether the call counts as a change. */
    static void check(Call call, boolean changes) {
        Operator operator = call.operatorOrRefuse();
        String[] parts = call.route().split("/", -1);
        if (parts.length < 3 || !parts[1].matches("sites|chargers|sessions|alerts") || !parts[2].equals("{id}")) {
            if (!operator.administers()) {
                throw new Refusal(Refusal.Kind.FORBIDDEN, "Only an administrator may do this");
            }
            call.noteActor(operator, null);
            return;
        }
        String thing = parts[1].substring(0, parts[1].length() - 1);
        Optional<String> site = siteOf(call, thing);
        boolean putsCharger =
                changes && call.http().method().name().equals("PUT") && parts.length == 3 && thing.equals("charger");
        if (!site.map(operator::sees).orElse(putsCharger || operator.sites() == null)) {
            throw Refusal.notFound(thing, call.id("id"));
        }
        if (changes && operator.role() == Role.VIEWER) {
            throw new Refusal(Refusal.Kind.FORBIDDEN, "A viewer may not change anything");
        }
        if (putsCharger) {
            site = Optional.of(Field.root(call.body()).get("site").id(ChargerSettings.LONGEST_ID));
            if (!operator.sees(site.get())) {
                throw Refusal.invalid("site", "must be one of your sites, not " + Refusal.quote(site.get()));
            }
        }
        call.noteActor(operator, site.orElse(null));
    }

    private static Optional<String> siteOf(Call call, String thing) {
        Owners owners = call.office().owners();
        return switch (thing) {
            case "site" -> Optional.of(call.id("id"));
            case "charger" -> owners.ofCharger(call.id("id"));
            case "session" -> owners.ofSession(call.number("id", thing));
            default -> owners.ofAlert(call.number("id", thing));
        };
    }
}
