package org.chargeby.db;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hibernate.Session;

/** One transaction. Changes to the rows that it has loaded are stored when it commits. */
public final class Tx {
    private final Session hibernate;
    private final List<Runnable> afterCommit;
    private final Set<Change> changes;

    Tx(Session hibernate, List<Runnable> afterCommit, Set<Change> changes) {
        this.changes = changes;
        this.afterCommit = afterCommit;
        this.hibernate = hibernate;
    }

    public <T> Optional<T> find(Class<T> type, Object id) {
        return Optional.ofNullable(hibernate.find(type, id));
    }

    /** A row that is known to exist. */
    public <T> T get(Class<T> type, Object id) {
        return find(type, id).orElseThrow();
    }

    public void add(Object row) {
        hibernate.persist(row);
    }

    public void remove(Object row) {
        hibernate.remove(row);
    }

    /** Writes the changes so far, where a constraint needs them to come before the next. */
    public void flush() {
        hibernate.flush();
    }

    /** Writes the changes so far, and lets go of every row that has been loaded. */
    public void flushAndForget() {
        hibernate.flush();
        hibernate.clear();
    }

    /** Runs the action once the transaction has committed, and not at all if it fails. */
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    /** Has the open pages that show it told, once the transaction has committed. */
    public void changed(Change change) {
        afterCommit(() -> changes.add(change));
    }

    public PeopleQueries people() {
        return new PeopleQueries(hibernate);
    }

    public DepartureQueries departures() {
        return new DepartureQueries(hibernate);
    }

    public LedgerQueries ledger() {
        return new LedgerQueries(hibernate);
    }

    public PriceQueries prices() {
        return new PriceQueries(hibernate);
    }

    public MessageQueries messages() {
        return new MessageQueries(hibernate);
    }

    public PhoneQueries phones() {
        return new PhoneQueries(hibernate);
    }

    public BayQueries bays() {
        return new BayQueries(hibernate);
    }

    public OutboxQueries outbox() {
        return new OutboxQueries(hibernate);
    }

    public BacklogQueries backlog(BacklogQueries.Reader reader) {
        return new BacklogQueries(hibernate, reader);
    }

    public HistoryQueries history() {
        return new HistoryQueries(hibernate);
    }

    public ExpiryQueries expiry() {
        return new ExpiryQueries(hibernate);
    }

    public DoorQueries door() {
        return new DoorQueries(hibernate);
    }

    public UsageQueries usage() {
        return new UsageQueries(hibernate);
    }

    public FleetQueries fleet() {
        return new FleetQueries(hibernate);
    }

    public CircuitQueries circuits() {
        return new CircuitQueries(hibernate);
    }

    public ChargerQueries chargers() {
        return new ChargerQueries(hibernate);
    }

    public FrameQueries frames() {
        return new FrameQueries(hibernate);
    }

    public StrayLoadQueries strayLoads() {
        return new StrayLoadQueries(hibernate);
    }

    public NodeQueries nodes() {
        return new NodeQueries(hibernate);
    }

    public SampleWeeks sampleWeeks() {
        return new SampleWeeks(hibernate);
    }

    public SessionQueries sessions() {
        return new SessionQueries(hibernate);
    }

    public SampleQueries samples() {
        return new SampleQueries(hibernate);
    }

    public SupplyQueries supply() {
        return new SupplyQueries(hibernate);
    }

    public LoadQueries loads() {
        return new LoadQueries(hibernate);
    }

    public ImportQueries imports() {
        return new ImportQueries(hibernate);
    }

    public SourceQueries sources() {
        return new SourceQueries(hibernate);
    }

    public AlertQueries alerts() {
        return new AlertQueries(hibernate);
    }

    public AlertHistoryQueries alertHistory() {
        return new AlertHistoryQueries(hibernate);
    }

    public AlertPostQueries alertPosts() {
        return new AlertPostQueries(hibernate);
    }

    public AccessQueries access() {
        return new AccessQueries(hibernate);
    }
}
