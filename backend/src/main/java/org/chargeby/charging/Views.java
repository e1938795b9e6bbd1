package org.chargeby.charging;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.charging.stay.Bills;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.views.ConnectorViews;
import org.chargeby.charging.views.PowerViews;
import org.chargeby.charging.views.SessionViews;
import org.chargeby.charging.views.SiteViews;
import org.chargeby.control.Installation;
import org.chargeby.db.Database;
import org.chargeby.db.SessionQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;
import org.chargeby.supply.Forecasts;
import org.jspecify.annotations.Nullable;

/** Reads sessions, sites and connectors, without a lock and without changing anything. */
public final class Views {

    /**
     * Which sessions to list. Null leaves a condition out; {@code after} is the id of the last session of the page
     * before.
     */
    public record Search(
            @Nullable String site,
            @Nullable String charger,
            @Nullable Long cardId,
            @Nullable Long after) {}

    private final Database database;
    private final SiteLoop loop;
    private final Forecasts forecasts = new Forecasts();

    Views(Database database, SiteLoop loop) {
        this.database = database;
        this.loop = loop;
    }

    public SessionView session(long id) {
        return database.get(tx -> session(tx, id));
    }

    /** For a caller that has a transaction of its own. */
    public SessionView session(Tx tx, long id) {
        return view(tx, Known.session(tx, id));
    }

    /** What a session comes to if it ends now, by its last reading. */
    public Receipt billIfStopped(long id) {
        return database.get(tx -> {
            Session session = Session.load(tx, Known.session(tx, id));
            return session.row().stoppedAt == null ? Bills.ifStopped(tx, session, loop.now()) : Bills.of(tx, session);
        });
    }

    public boolean belongsTo(long cardId, long sessionId) {
        return database.get(tx -> tx.find(SessionRow.class, sessionId)
                .filter(row -> Objects.equals(row.cardId, cardId))
                .isPresent());
    }

    /** Newest first. */
    public List<SessionView> sessions(Search search, int most) {
        return database.get(tx -> {
            if (search.site != null) {
                Known.site(tx, search.site);
            }

            SessionRow after = search.after == null
                    ? null
                    : tx.find(SessionRow.class, search.after)
                            .orElseThrow(() -> Refusal.invalid("after", "is not the next of an earlier page"));
            List<SessionRow> rows = tx.sessions()
                    .list(new SessionQueries.Filter(search.site, search.charger, search.cardId, after), most);
            return Session.load(tx, rows).stream()
                    .map(session -> SessionViews.of(tx, session, loop.now()))
                    .toList();
        });
    }

    public SiteView site(String id) {
        return database.get(tx -> SiteViews.of(tx, Known.site(tx, id), loop.now()));
    }

    public PowerView power(String siteId) {
        return database.get(tx -> PowerViews.of(tx, installation(tx, siteId), forecasts));
    }

    /** A connector as seen from a phone that is paired with that card, or by a stranger if it is null. */
    public ConnectorView connector(String chargerId, int number, @Nullable Long cardId) {
        return database.get(tx -> ConnectorViews.of(
                tx,
                Known.found(tx.fleet().connector(chargerId, number), "connector", chargerId + "/" + number),
                cardId,
                forecasts,
                loop.now()));
    }

    /** The card of the session that runs on a connector. */
    public Optional<Long> cardAt(String chargerId, int number) {
        return database.get(tx -> tx.sessions().runningOn(chargerId, number).map(row -> row.cardId));
    }

    private Installation installation(Tx tx, String siteId) {
        return new Installation(tx, Known.site(tx, siteId), loop.now());
    }

    private SessionView view(Tx tx, SessionRow row) {
        return SessionViews.of(tx, Session.load(tx, row), loop.now());
    }
}
