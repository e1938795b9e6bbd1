package org.chargeby.charging;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Planning;
import org.chargeby.charging.rounds.RoundScheduler;
import org.chargeby.charging.sales.Sales;
import org.chargeby.charging.stay.Session;
import org.chargeby.control.Installation;
import org.chargeby.db.Database;
import org.chargeby.db.LineRow;
import org.chargeby.db.MenuRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;
import org.chargeby.input.RefusalCode;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** What a driver can do with a running session. Each call is one transaction under the site's lock. */
public final class Shop {
    private static final int MENUS_PER_MINUTE = 120;
    /** An unsold menu is kept this long after it expires, to tell a late buyer why they are refused. */
    private static final Duration REMEMBERED = Duration.ofMinutes(30);

    private final Database database;
    private final RoundScheduler loop;
    private final Planning planning;

    Shop(Database database, RoundScheduler loop, Planning planning) {
        this.database = database;
        this.loop = loop;
        this.planning = planning;
    }

    /** The menu for an amount. Given a {@code wanted} time that cannot be met, it refuses with the nearest offers. */
    public Menu menu(long sessionId, Energy amount, @Nullable Instant wanted) {
        return menu(sessionId, amount, wanted, false);
    }

    /** The same, with each option's solar share if asked, which takes as long again to work out. */
    public Menu menu(long sessionId, Energy amount, @Nullable Instant wanted, boolean solarShares) {
        return database.get(tx -> {
            SessionRow session = Session.lockSite(tx, sessionId);
            Instant now = loop.now();
            if (tx.sessions().menusSince(sessionId, now.minusSeconds(60)) >= MENUS_PER_MINUTE) {
                throw new Refusal(
                        Refusal.Kind.TOO_OFTEN, "A session can have at most " + MENUS_PER_MINUTE + " menus a minute");
            }
            tx.sessions().dropUnsoldMenus(sessionId, now.minus(REMEMBERED));
            return sales(tx, session).menu(amount, wanted, solarShares);
        });
    }

    /** Buys an option of a menu. Buying the same again changes nothing. */
    public void buy(long sessionId, UUID menuId, Instant deadline) {
        database.run(tx -> {
            SessionRow session = Session.lockSite(tx, sessionId);
            for (LineRow line : tx.sessions().lines(session)) {
                if (line.menuId.equals(menuId)) {
                    if (!line.boughtDeadline.equals(deadline)) {
                        throw RefusalCode.OFFER_GONE.conflict(
                                "This menu has been bought from, with the deadline " + line.boughtDeadline);
                    }
                    return;
                }
            }
            Sales sales = sales(tx, session);
            MenuRow menu = tx.find(MenuRow.class, menuId)
                    .filter(row -> row.sessionId == sessionId)
                    .orElseThrow(() -> Refusal.invalid("menuId", "is not a recent menu of this session"));
            sales.buy(menu, deadline);
            loop.write(tx, session.siteId);
        });
    }

    /** The deadlines that a line, counted from 1, could be moved forward to. */
    public List<Menu.Option> earlierDeadlines(long sessionId, int line) {
        return database.get(tx -> {
            SessionRow session = Session.lockSite(tx, sessionId);
            return sales(tx, session).changes(line(tx, session, line)).earlierDeadlines();
        });
    }

    /** Prices a lower amount for a line, another deadline, or both. Null leaves either as it is. */
    public Changes changes(long sessionId, int line, @Nullable Energy amount, @Nullable Instant time) {
        return database.get(tx -> {
            SessionRow session = Session.lockSite(tx, sessionId);
            return sales(tx, session).changes(line(tx, session, line)).offer(amount, time);
        });
    }

    public void move(long sessionId, int number, Instant deadline) {
        change(sessionId, number, null, deadline);
    }

    /** Gives a line a lower amount, another deadline, or both. Null leaves either as it is. */
    public void change(long sessionId, int number, @Nullable Energy amount, @Nullable Instant deadline) {
        database.run(tx -> {
            SessionRow session = Session.lockSite(tx, sessionId);
            LineRow line = line(tx, session, number);
            if ((deadline != null && !line.deadline.equals(deadline))
                    || (amount != null && amount.wh() != line.energyWh)) {
                sales(tx, session).changes(line).change(amount, deadline);
                loop.write(tx, session.siteId);
            }
        });
    }

    /** Charges at the standard price: after the bundle if there is one, and else from now. */
    public void carryOn(long sessionId) {
        database.run(tx -> {
            Session session = Session.load(tx, Session.lockSite(tx, sessionId));
            SessionRow row = session.row();
            if (row.stoppedAt != null) {
                throw RefusalCode.SESSION_ENDED.conflict("The session has ended");
            }
            session.edit().carryOn(loop.now());
            loop.replan(tx, tx.get(SiteRow.class, row.siteId));
        });
    }

    private static LineRow line(Tx tx, SessionRow session, int number) {
        return Known.found(
                tx.sessions().lines(session).stream()
                        .filter(line -> line.number == number)
                        .findFirst(),
                "line",
                number);
    }

    private Sales sales(Tx tx, SessionRow session) {
        LiveSite site = LiveSite.load(tx, new Installation(tx, tx.get(SiteRow.class, session.siteId), loop.now()));
        return new Sales(planning, site, site.customer(session));
    }
}
