package org.chargeby.charging.rounds;

import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chargeby.charging.Errands;
import org.chargeby.charging.stay.Bills;
import org.chargeby.charging.stay.Session;
import org.chargeby.db.CardRow;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.Database;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.DriverTerms;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Line;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.chargeby.ocpp.Order;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** Keeps the price and the running cost on the displays of the chargers that say that they can show them. */
public final class Displays {
    private static final String FINAL = "final";

    /** A message, and how to note that it has been shown. */
    private record Update(Order order, Consumer<Tx> shown) {}

    private final Database database;
    private final Clock clock;
    private final Errands errands;

    /** The chargers whose display may be out of date, each with the card that was last held to it, or "". */
    private final Map<String, String> due = new ConcurrentHashMap<>();

    public Displays(Database database, Clock clock, Errands errands) {
        this.database = database;
        this.clock = clock;
        this.errands = errands;
    }

    /** Has a display brought up to date at the next tick, by when the charger has had its confirmation. */
    public void touch(Tx tx, String chargerId, String idTag) {
        if (tx.find(ChargerRow.class, chargerId)
                .filter(charger -> charger.showsPrices)
                .isPresent()) {
            tx.afterCommit(() -> due.put(chargerId, idTag));
        }
    }

    public void sweep() {
        database.get(tx -> tx.chargers().withDisplays()).forEach(chargerId -> due.putIfAbsent(chargerId, ""));
    }

    public void tick() {
        due.forEach((chargerId, idTag) -> {
            if (errands.start(
                    "display", chargerId, link -> show(link, database.get(tx -> updates(tx, chargerId, idTag))))) {
                due.remove(chargerId, idTag);
            }
        });
    }

    private CompletableFuture<?> show(ChargerLink link, List<Update> updates) {
        CompletableFuture<Boolean> goOn = CompletableFuture.completedFuture(true);
        for (Update update : updates) {
            goOn = goOn.thenCompose(wanted -> wanted
                    ? link.send(update.order)
                            .thenApplyAsync(answer -> note(link.chargerId(), update, answer), errands.executor())
                    : CompletableFuture.completedFuture(false));
        }
        return goOn;
    }

    private boolean note(String chargerId, Update update, Answer answer) {
        boolean unknown = answer.status().equalsIgnoreCase("UnknownVendorId");
        if (answer.kind() != Answer.Kind.NONE) {
            database.run(tx -> {
                update.shown.accept(tx);
                tx.find(ChargerRow.class, chargerId).ifPresent(charger -> charger.showsPrices &= !unknown);
            });
        }
        return answer.kind() != Answer.Kind.NONE && !unknown;
    }

    private List<Update> updates(Tx tx, String chargerId, String idTag) {
        ChargerRow charger = tx.get(ChargerRow.class, chargerId);
        SiteSettings site = SiteSettings.stored(tx.get(SiteRow.class, charger.siteId).settings);
        BigDecimal price = price(tx, charger, site, null);
        String text = offer(price, site);
        List<Update> updates = new ArrayList<>();
        if (!idTag.isEmpty()) {
            updates.add(new Update(
                    new Order.ShowPrice(
                            idTag,
                            offer(
                                    price(
                                            tx,
                                            charger,
                                            site,
                                            tx.fleet().card(idTag).orElse(null)),
                                    site)),
                    later -> {}));
        }
        for (ConnectorRow connector : tx.fleet().connectorsOf(chargerId)) {
            tx.sessions()
                    .lastOn(chargerId, connector.number)
                    .filter(row -> !FINAL.equals(row.shownCost))
                    .flatMap(row -> cost(tx, Session.load(tx, row)))
                    .ifPresent(updates::add);
        }
        if (!text.equals(charger.shownPrice)) {
            updates.add(new Update(
                    new Order.ShowStandardPrice(text, price),
                    later -> later.get(ChargerRow.class, chargerId).shownPrice = text));
        }
        return updates;
    }

    /** The standard price of a card, or with null of a guest. */
    private BigDecimal price(Tx tx, ChargerRow charger, SiteSettings site, @Nullable CardRow card) {
        Instant now = clock.instant();
        return site.standardPrice()
                .under(DriverTerms.of(tx, card, charger.siteId, now).prices())
                .at(now);
    }

    private static String offer(BigDecimal price, SiteSettings site) {
        return "%s %s/kWh, or less if you can wait: scan the code"
                .formatted(price.stripTrailingZeros().toPlainString(), site.currency());
    }

    private Optional<Update> cost(Tx tx, Session session) {
        SessionRow row = session.row();
        BigDecimal total = Bills.of(tx, session).total();
        BigDecimal price = price(session);
        String shown = row.stoppedAt == null ? total + " " + price : FINAL;
        Order order = row.stoppedAt == null
                ? new Order.ShowRunningCost(
                        row.transactionId,
                        session.meter().readAt,
                        Math.max(0, row.meterStartWh) + session.delivered().wh(),
                        total,
                        price)
                : new Order.ShowFinalCost(
                        row.transactionId,
                        total,
                        "%s kWh for %s %s"
                                .formatted(
                                        session.delivered().kwh(),
                                        total,
                                        session.terms().currency()));
        return shown.equals(row.shownCost)
                ? Optional.empty()
                : Optional.of(new Update(
                        order,
                        later -> Session.load(later, later.get(SessionRow.class, row.id))
                                .edit()
                                .setShownCost(shown)));
    }

    /** What the next watt-hour costs, from which the charger counts on by itself. */
    private BigDecimal price(Session session) {
        List<Line> bundle = session.bundle();
        List<Energy> received = session.delivery(bundle, session.delivered()).lines();
        return IntStream.range(0, bundle.size())
                .filter(n -> received.get(n).compareTo(bundle.get(n).energy()) < 0)
                .mapToObj(bundle::get)
                .min(Comparator.comparing(Line::deadline))
                .map(Line::pricePerKwh)
                .orElseGet(() -> session.standardPrice().at(clock.instant()));
    }
}
