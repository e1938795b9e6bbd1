package org.chargeby.simulation;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the fuses may carry, in amps on each phase, and the site, in watts. */
final class Limits {
    static final String SITE = "site";
    static final String MAIN = "main";
    static final int VOLTS = 230;
    static final Map<String, Integer> USUAL = new TreeMap<>(Map.of(SITE, 34_000, MAIN, 50, "left", 32, "right", 40));

    /** A limit below the usual. It binds once every charger behind it can have heard of it. */
    static final class Lowered {
        private final String fuse;
        private final int most;
        private final Absentees absent;
        private Instant until;

        private Lowered(String fuse, int most, Instant until, Absentees absent) {
            this.fuse = fuse;
            this.most = most;
            this.until = until;
            this.absent = absent;
        }

        void lift(Instant now) {
            until = now;
        }
    }

    private final List<Space> spaces;
    private final List<Lowered> lowered = new ArrayList<>();

    Limits(List<Space> spaces) {
        this.spaces = spaces;
    }

    Lowered lower(String fuse, int most, Instant until) {
        List<Space> behind =
                spaces.stream().filter(space -> space.isBehind(fuse)).toList();
        Lowered limit = new Lowered(fuse, most, until, new Absentees(behind));
        lowered.add(limit);
        return limit;
    }

    /** The limit for a time, as it is known now. */
    int at(String fuse, Instant time, Instant now) {
        int most = USUAL.get(fuse);
        for (Lowered limit : lowered) {
            if (limit.fuse.equals(fuse) && time.isBefore(limit.until) && limit.absent.areBack(now)) {
                most = Math.min(most, limit.most);
            }
        }
        return most;
    }
}
