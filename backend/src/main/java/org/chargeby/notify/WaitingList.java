package org.chargeby.notify;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chargeby.control.Bays;
import org.chargeby.control.Installation;
import org.chargeby.control.Port;
import org.chargeby.db.BayRequestRow;
import org.chargeby.db.CardRow;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.fleet.BayName;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.PriceGroup;
import org.chargeby.input.RefusalCode;
import org.chargeby.words.Words;

/**
 * Tells drivers who have asked that a bay is free: one for each free bay, first come first, so that they need not race.
 */
public final class WaitingList {
    private static final Duration KEPT = Duration.ofHours(12);

    /** How long a driver who has been told has the bay to themselves, before the next is told of it. */
    private static final Duration HEAD_START = Duration.ofMinutes(10);

    private final Database database;
    private final Clock clock;
    private final Mail mail;

    public WaitingList(Database database, Clock clock, Mail mail) {
        this.database = database;
        this.clock = clock;
        this.mail = mail;
    }

    /** Puts a card on the list of a charger's site. Asking again keeps its place. */
    public void join(long cardId, String chargerId) {
        database.run(tx -> {
            tx.fleet().lockName("waiting " + cardId);
            String siteId = Known.charger(tx, chargerId).siteId;
            boolean byEmail = mail.server(tx).isPresent()
                    && Reader.of(tx, tx.get(CardRow.class, cardId)).isPresent();
            if (!byEmail && tx.phones().subscriptions(cardId).isEmpty()) {
                throw RefusalCode.NO_WAY_TO_TELL.conflict(
                        "There is no email address to tell you at, and no phone that takes notices");
            }
            BayRequestRow row = tx.find(BayRequestRow.class, cardId).orElseGet(BayRequestRow::new);
            if (!siteId.equals(row.siteId) || row.toldAt != null) {
                row.cardId = cardId;
                row.siteId = siteId;
                row.askedAt = clock.instant();
                row.toldAt = null;
                tx.add(row);
            }
        });
    }

    public void leave(long cardId) {
        database.run(tx -> tx.find(BayRequestRow.class, cardId).ifPresent(tx::remove));
    }

    /** Called every minute. */
    public void watch() {
        List<String> sites = database.get(tx -> {
            tx.bays().dropRequests(clock.instant().minus(KEPT));
            return tx.bays().sitesWithRequests();
        });
        sites.forEach(siteId ->
                database.run(tx -> serve(tx, new Installation(tx, Known.site(tx, siteId), clock.instant()))));
    }

    private void serve(Tx tx, Installation site) {
        List<Port> free = new ArrayList<>(Bays.free(site));
        for (BayRequestRow request : tx.bays().lockRequests(site.site().id)) {
            if (request.toldAt != null && !request.toldAt.plus(HEAD_START).isAfter(site.now())) {
                tx.remove(request);
                continue;
            }
            CardRow card = tx.get(CardRow.class, request.cardId);
            Optional<Port> bay = free.stream()
                    .filter(port -> PriceGroup.admits(tx, card, port.charger()))
                    .findFirst();
            bay.ifPresent(free::remove);
            if (bay.isPresent() && request.toldAt == null) {
                request.toldAt = site.now();
                tell(tx, card, site, bay.get());
            }
        }
    }

    private void tell(Tx tx, CardRow card, Installation site, Port bay) {
        Words words = Reader.wordsFor(tx, card);
        Notice notice = new Notice(
                words.say("mail.bayFree.subject", site.settings().name()),
                words.say("mail.bayFree", BayName.of(bay.connector())),
                Reader.page(bay.charger().id, bay.connector().number));
        Pushes.queue(tx, card.id, notice, site.now(), HEAD_START);
        mail.server(tx)
                .ifPresent(server -> Reader.of(tx, card)
                        .ifPresent(reader -> Messages.email(
                                tx,
                                new Mail.Letter(
                                        reader.address(),
                                        notice.title(),
                                        notice.text() + "\n\n" + server.publicUrl() + notice.page()),
                                card.id,
                                site.now(),
                                HEAD_START)));
    }
}
