package org.chargeby.api;

/**
 * What the audit log keeps of an operator's change. What is said of drivers is left out, so that they can be erased.
 */
enum Logged {
    /** The path, and the body without its secrets. */
    IN_FULL,
    WITHOUT_BODY,
    /** Without the names in the path either, for a route that erases them. */
    WITHOUT_NAMES,
    NEVER
}
