package org.chargeby.sources;

import java.time.Instant;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SourceRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;

/** The work for one kind of source. */
interface Job {
    /** What a source answered, to be stored under its site's lock. */
    interface Finding {
        void store(Tx tx, SiteRow site, SourceRow source, Instant now);
    }

    /**
     * Runs with the source's row locked. It moves the row's due time on, so that no other server takes it, and says
     * whether to ask now.
     */
    boolean claim(Tx tx, SourceRow source, Instant now);

    /** Asks, outside any transaction. It may throw {@link Trouble}. */
    Finding ask(SourceRow source, SiteSettings site, Instant now);

    /** What follows from a failure, which has been noted in the row. */
    Finding failed(Trouble trouble);
}
