package org.chargeby.api;

import java.util.List;
import java.util.Optional;
import org.chargeby.access.Operator;
import org.chargeby.setup.Cards;
import org.jspecify.annotations.Nullable;

/** Who the caller is. A browser can be both signed in and paired. */
record Me(@Nullable Operator operator, List<Site> sites, Cards.@Nullable View card) {

    record Site(String id, String name) {}

    static Me of(Call call, Services services) {
        Optional<Operator> operator = call.operator();
        List<Site> sites = operator.stream()
                .flatMap(known -> services.sites().all().entrySet().stream().filter(site -> known.sees(site.getKey())))
                .map(site -> new Site(site.getKey(), site.getValue().name()))
                .toList();
        return new Me(
                operator.orElse(null),
                sites,
                call.callers().card(call.http()).map(services.cards()::get).orElse(null));
    }
}
