package org.chargeby.market;

import java.util.List;

/** All that is known of a site's future: its grid, and equally likely scenarios of sun and arrivals. */
public record Outlook(Grid grid, List<Scenario> scenarios) {
    public Outlook {
        if (scenarios.isEmpty()) {
            throw new IllegalArgumentException("An outlook needs at least one scenario");
        }
    }
}
