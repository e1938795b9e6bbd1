package org.chargeby.billing;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.function.Function;
import org.chargeby.db.Database;
import org.chargeby.db.PolicyRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.StatementTerms;
import org.chargeby.input.Field;
import org.jspecify.annotations.Nullable;

/** Whom each site sells to, and how its statements are made out. */
public final class Policies {
    /**
     * One site's.
     *
     * @param taxPercent the tax that its prices include
     * @param issuer the name, address and tax number at the head of a statement
     */
    public record Policy(
            boolean guests, BigDecimal taxPercent, @Nullable String issuer) {
        public static Policy read(JsonNode json) {
            Field policy = Field.root(json).only("guests", "taxPercent", "issuer");
            return new Policy(
                    policy.get("guests").optional().map(Field::bool).orElse(false),
                    policy.get("taxPercent")
                            .optional()
                            .map(field -> field.decimal(0, 100))
                            .orElse(BigDecimal.ZERO),
                    policy.get("issuer")
                            .optional()
                            .map(field -> field.text(300))
                            .orElse(null));
        }
    }

    private final Database database;
    private final Function<Tx, Instant> now;

    /** Dates its changes by the database's clock. */
    public Policies(Database database) {
        this.database = database;
        now = tx -> tx.history().databaseTime();
    }

    public Policies(Database database, Clock clock) {
        this.database = database;
        now = tx -> clock.instant();
    }

    public Policy get(String siteId) {
        return database.get(tx -> {
            Known.settings(tx, siteId);
            return of(tx, siteId);
        });
    }

    /** A new rate of tax holds for the sessions that begin from now on. */
    public void put(String siteId, Policy policy) {
        database.run(tx -> {
            Known.lockedSite(tx, siteId);
            StatementTerms before = StatementTerms.present(tx, siteId);
            PolicyRow row = tx.find(PolicyRow.class, siteId).orElseGet(PolicyRow::new);
            row.siteId = siteId;
            row.guests = policy.guests;
            row.taxPercent = policy.taxPercent;
            row.issuer = policy.issuer;
            tx.add(row);
            before.keepIfReplaced(tx, siteId, now.apply(tx));
        });
    }

    private static Policy of(Tx tx, String siteId) {
        return tx.find(PolicyRow.class, siteId)
                .map(row -> new Policy(row.guests, row.taxPercent, row.issuer))
                .orElse(new Policy(false, BigDecimal.ZERO, null));
    }
}
