package org.chargeby.access;

/** What someone may do. */
public enum Role {
    /** Everything, everywhere. */
    ADMINISTRATOR,
    /** Reads and changes the given sites, their chargers and their sessions. */
    OPERATOR,
    /** Reads the same. */
    VIEWER
}
