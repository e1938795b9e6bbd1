package org.chargeby.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chargeby.access.Account;
import org.chargeby.access.Operator;
import org.chargeby.fleet.Preferences;
import org.chargeby.setup.Cards;
import org.jspecify.annotations.Nullable;

/**
 * Who the caller is, and what the server offers them. A browser can be both signed in and paired.
 *
 * @param car the one that the card's holder has saved, or else the card's vehicle
 */
record Me(
        @Nullable Operator operator,
        @Nullable Account account,
        List<Site> sites,
        Cards.@Nullable View card,
        @Nullable Preferences preferences,
        Preferences.@Nullable Car car,
        boolean sendsEmail,
        boolean singleSignOn) {

    /** {@code alerts} is how many are open. */
    record Site(String id, String name, long alerts) {}

    static Me of(Call call, Services services) {
        Optional<Operator> operator = call.operator();
        Map<String, Long> alerts = operator.map(
                        known -> services.desk().alerts().openCounts(known::sees))
                .orElse(Map.of());
        List<Site> sites = operator.stream()
                .flatMap(known -> services.sites().all().entrySet().stream().filter(site -> known.sees(site.getKey())))
                .map(site -> new Site(site.getKey(), site.getValue().name(), alerts.getOrDefault(site.getKey(), 0L)))
                .toList();
        Optional<Long> cardId = call.callers().card(call.http());
        Optional<Cards.View> card = cardId.map(services.cards()::get);
        BackOffice office = services.office();
        return new Me(
                operator.orElse(null),
                operator.map(Operator::name).flatMap(office.accounts()::named).orElse(null),
                sites,
                card.orElse(null),
                card.map(own -> services.cards().preferences(own.idTag())).orElse(null),
                cardId.flatMap(office.roster()::carOf).orElse(null),
                office.mail().server().isPresent(),
                office.signOn().provider().isPresent());
    }
}
