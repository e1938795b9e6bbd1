package org.chargeby.setup;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;

/** What one file would add to a site's record or change in it. It lasts for one transaction. */
interface Batch {
    /** The start of each quarter hour or session that is new or changed, oldest first. */
    List<Instant> times();

    ObjectNode picture();

    /** What the user should know beside the file's own notes. */
    List<String> notes();

    /** Refuses what cannot be true of this site. */
    void requirePossible();

    /** Stores those of its times from {@code since} on, and what it takes to undo that. Hold the site's lock. */
    void store(long importId, Instant since);
}
