package org.chargeby.people;

import java.util.List;

/** What an import did. {@code notes} tell of lines that were left out. */
public record Imported(int added, int updated, int removed, List<String> notes) {}
