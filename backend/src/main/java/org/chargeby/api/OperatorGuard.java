package org.chargeby.api;

import io.javalin.http.HandlerType;
import java.util.Optional;
import java.util.function.Function;
import org.chargeby.access.Operator;
import org.chargeby.access.Role;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;

/**
 * Lets in the people of the site that the route's {@code {id}} belongs to: all of them may read, and all but viewers
 * may change. To anyone else the thing does not exist.
 *
 * @param thing what the id names, as a refusal calls it
 * @param owner finds the thing's site
 */
record OperatorGuard(String thing, Function<Call, Optional<String>> owner) implements Routes.Guard {
    @Override
    public void check(Call call) {
        check(call, !call.http().method().equals(HandlerType.GET));
    }

    /** {@code changes} is whether the call counts as a change. */
    void check(Call call, boolean changes) {
        Operator operator = call.operatorOrRefuse();
        Optional<String> site = owner.apply(call);
        admit(call, operator, site.map(operator::sees).orElse(operator.sites() == null), changes);
        call.noteActor(operator, site.orElse(null));
    }

    /** For a route that creates the thing, or moves it, at the {@code site} in its body. */
    Routes.Guard placing() {
        return call -> {
            Operator operator = call.operatorOrRefuse();
            admit(call, operator, owner.apply(call).map(operator::sees).orElse(true), true);
            String site = Field.root(call.body()).get("site").id(ChargerSettings.LONGEST_ID);
            if (!operator.sees(site)) {
                throw Refusal.invalid("site", "must be one of your sites, not " + Refusal.quote(site));
            }
            call.noteActor(operator, site);
        };
    }

    private void admit(Call call, Operator operator, boolean visible, boolean changes) {
        if (!visible) {
            throw Refusal.notFound(thing, call.id("id"));
        }
        if (changes && operator.role() == Role.VIEWER) {
            throw new Refusal(Refusal.Kind.FORBIDDEN, "A viewer may not change anything");
        }
    }
}
