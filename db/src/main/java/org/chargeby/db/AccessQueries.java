package org.chargeby.db;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Accounts, and the secrets that let people in. */
public final class AccessQueries {
    private static final String VALID =
            "from SecretRow where hash = :hash and kind = :kind and (expiresAt is null or expiresAt > :now)";

    private final Session hibernate;
    private final Sql sql;

    AccessQueries(Session hibernate) {
        this.hibernate = hibernate;
        sql = new Sql(hibernate);
    }

    public List<AccountRow> accounts() {
        return sql.list(AccountRow.class, "select * from accounts order by name");
    }

    public Optional<AccountRow> account(String name) {
        return hibernate
                .createSelectionQuery("from AccountRow where lower(name) = lower(:name)", AccountRow.class)
                .setParameter("name", name)
                .uniqueResultOptional();
    }

    /** Empty as well if several share the address. */
    public Optional<AccountRow> onlyAccountAt(String email) {
        List<AccountRow> found =
                sql.list(AccountRow.class, "select * from accounts where lower(email) = lower(?1)", email);
        return found.stream().filter(any -> found.size() == 1).findFirst();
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

    /** Counts one more, and returns how many there have been in the present window. */
    public int countAttempt(String key, Instant now, Duration window) {
        sql.change("delete from attempts where until <= ?1", now);
        return sql.list(
                        Integer.class,
                        "insert into attempts values (?1, 1, ?2) on conflict (key) do update set count = attempts.count + 1 returning count",
                        key,
                        now.plus(window))
                .get(0);
    }

    public void uncountAttempt(String key) {
        sql.change("update attempts set count = count - 1 where key = ?1", key);
    }

    public void addToAudit(
            Instant time,
            String actor,
            String address,
            String action,
            @Nullable String site,
            @Nullable String details) {
        sql.change(
                "insert into audit_log values (default, ?1, ?2, ?3, ?4, ?5, ?6)",
                time,
                actor,
                address,
                action,
                site,
                details);
    }

    /** Newest first. */
    public List<AuditRow> audit(String search, long beforeId, int most) {
        return sql.list(AuditRow.class, """
                select * from audit_log
                where id < ?2 and strpos(lower(concat_ws(' ', actor, action, site_id)), lower(?1)) > 0
                order by id desc limit ?3
                """, search, beforeId, most);
    }
}
