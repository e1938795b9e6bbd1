package org.chargeby.charging;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.control.Installation;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.Database;
import org.chargeby.db.PolicyRow;
import org.chargeby.db.SessionQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.supply.Forecasts;
import org.jspecify.annotations.Nullable;

/** Reads sessions, sites and connectors, without a lock and without changing anything. */
public final class Views {
    /** A receipt stays on the connector's page for this long, unless another car comes. */
    private static final Duration RECEIPT_SHOWN = Duration.ofHours(4);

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
            return session.row().stoppedAt == null ? Receipt.drawUp(tx, session, loop.now()) : Receipt.of(tx, session);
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
            if (search.site != null && tx.find(SiteRow.class, search.site).isEmpty()) {
                throw Refusal.notFound("site", search.site);
            }

            SessionRow after = search.after == null
                    ? null
                    : tx.find(SessionRow.class, search.after)
                            .orElseThrow(() -> Refusal.invalid("after", "is not the next of an earlier page"));
            List<SessionRow> rows = tx.sessions()
                    .list(new SessionQueries.Filter(search.site, search.charger, search.cardId, after), most);
            return Session.load(tx, rows).stream()
                    .map(session -> SessionView.of(tx, session, loop.now()))
                    .toList();
        });
    }

    public SiteView site(String id) {
        return database.get(tx -> SiteView.of(tx, Known.site(tx, id), loop.now()));
    }

    public PowerView power(String siteId) {
        return database.get(tx -> PowerView.of(tx, installation(tx, siteId), forecasts));
    }

    /** A connector as seen from a phone that is paired with that card, or by a stranger if it is null. */
    public ConnectorView connector(String chargerId, int number, @Nullable Long cardId) {
        return database.get(tx -> {
            ConnectorRow connector = tx.fleet()
                    .connector(chargerId, number)
                    .orElseThrow(() -> Refusal.notFound("connector", chargerId + "/" + number));
            ChargerRow charger = tx.get(ChargerRow.class, chargerId);
            SiteSettings site = SiteSettings.stored(tx.get(SiteRow.class, charger.siteId).settings);
            Instant now = loop.now();
            Optional<SessionRow> own = tx.sessions()
                    .runningOn(chargerId, number)
                    .or(() -> tx.sessions().lastOn(chargerId, number))
                    .filter(row -> cardId != null && cardId.equals(row.cardId))
                    .filter(row -> row.stoppedAt == null
                            || row.stoppedAt.plus(RECEIPT_SHOWN).isAfter(now));
            // A running session keeps the terms that it began with.
            SiteSettings terms = own.filter(row -> row.stoppedAt == null)
                    .map(row -> SiteSettings.stored(row.terms))
                    .orElse(site);
            Optional<SessionView> session = own.map(row -> view(tx, row));
            return new ConnectorView(
                    site.name(),
                    chargerId,
                    number,
                    ConnectorState.of(charger, connector),
                    terms.standardPrice().at(now),
                    terms.currency().getCurrencyCode(),
                    site.zone().getId(),
                    terms.repriceEarlyLeave(),
                    tx.find(PolicyRow.class, charger.siteId)
                            .filter(policy -> policy.guests)
                            .isPresent(),
                    now,
                    session.orElse(null),
                    session.filter(Pause::applies)
                            .map(paused -> Pause.of(tx, paused, installation(tx, charger.siteId), forecasts))
                            .orElse(null));
        });
    }

    private Installation installation(Tx tx, String siteId) {
        return new Installation(tx, Known.site(tx, siteId), loop.now());
    }

    private SessionView view(Tx tx, SessionRow row) {
        return SessionView.of(tx, Session.load(tx, row), loop.now());
    }
}
