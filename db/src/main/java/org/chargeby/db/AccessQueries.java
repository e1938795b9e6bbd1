package org.chargeby.db;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hibernate.Session;

/** Accounts, and the secrets that let people in. */
public final class AccessQueries {
    private static final String VALID =
            "from SecretRow where hash = :hash and kind = :kind and (expiresAt is null or expiresAt > :now)";

    private final Session hibernate;

    AccessQueries(Session hibernate) {
        this.hibernate = hibernate;
    }

    public boolean hasAccounts() {
        return hibernate
                        .createSelectionQuery("select count(*) from AccountRow", Long.class)
                        .getSingleResult()
                > 0;
    }

    public Optional<AccountRow> account(String name) {
        return hibernate
                .createSelectionQuery("from AccountRow where lower(name) = lower(:name)", AccountRow.class)
                .setParameter("name", name)
                .uniqueResultOptional();
    }

    public Optional<SecretRow> valid(String kind, String hash, Instant now) {
        return hibernate
                .createSelectionQuery(VALID, SecretRow.class)
                .setProperties(Map.of("kind", kind, "hash", hash, "now", now))
                .uniqueResultOptional();
    }

    /** Uses up a secret. Of two who try at once, only one is told true. */
    public boolean spend(SecretRow secret) {
        return hibernate
                        .createMutationQuery("delete from SecretRow where id = :id")
                        .setParameter("id", secret.id)
                        .executeUpdate()
                == 1;
    }

    public List<SecretRow> ofKind(String kind) {
        return hibernate
                .createSelectionQuery("from SecretRow where kind = :kind order by id", SecretRow.class)
                .setParameter("kind", kind)
                .list();
    }

    public void dropOfCard(long cardId) {
        hibernate
                .createMutationQuery("delete from SecretRow where cardId = :card")
                .setParameter("card", cardId)
                .executeUpdate();
    }

    public void dropExpired(Instant now) {
        hibernate
                .createMutationQuery("delete from SecretRow where expiresAt <= :now")
                .setParameter("now", now)
                .executeUpdate();
    }
}
