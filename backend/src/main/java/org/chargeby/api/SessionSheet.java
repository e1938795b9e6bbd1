package org.chargeby.api;

import io.javalin.http.Context;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.SessionView.BundleLine;
import org.chargeby.charging.Views;

/** Sessions for a spreadsheet, read a page at a time. */
final class SessionSheet {
    private static final int PAGE = 500;
    private static final Sheet<SessionView> SHEET = new Sheet<SessionView>()
            .with("id", SessionView::id)
            .with("site", SessionView::site)
            .with("charger", SessionView::charger)
            .with("connector", SessionView::connector)
            .with("transactionId", SessionView::transactionId)
            .with("idTag", SessionView::idTag)
            .with("name", SessionView::cardName)
            .with("startedAt", session -> Sheet.time(session.startedAt(), session.timeZone()))
            .with("stoppedAt", session -> Sheet.time(session.stoppedAt(), session.timeZone()))
            .with("energyKwh", SessionView::energyKwh)
            .with("bundleKwh", SessionSheet::bought)
            .with("deadline", SessionSheet::deadline)
            .with("cost", SessionView::cost)
            .with("correction", SessionView::correction)
            .with("currency", SessionView::currency)
            .with("warning", SessionView::warning);

    private SessionSheet() {}

    static Object send(Context http, Views views, Views.Search search) {
        Stream<List<SessionView>> pages =
                Stream.iterate(views.sessions(search, PAGE), page -> !page.isEmpty(), page -> {
                    long last = page.get(page.size() - 1).id();
                    return views.sessions(
                            new Views.Search(search.site(), search.charger(), search.cardId(), last), PAGE);
                });
        return SHEET.send(http, "sessions.csv", pages.flatMap(List::stream));
    }

    private static BigDecimal bought(SessionView session) {
        return session.bundle().stream().map(BundleLine::energyKwh).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static String deadline(SessionView session) {
        return Sheet.time(
                session.bundle().stream()
                        .map(BundleLine::deadline)
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                session.timeZone());
    }
}
