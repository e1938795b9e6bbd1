package org.chargeby.alerts;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a site's people are to hear now. A storm is gathered into one message, something that comes and goes is
 * told once, and it is called over only when it has stayed away.
 */
final class Pacing {
    /** A message goes once nothing new has come for this long, */
    private static final Duration QUIET = Duration.ofSeconds(30);
    /** or at the latest this long after its first alert. */
    private static final Duration LONGEST = Duration.ofMinutes(3);
    /** A risk may take four minutes to show, and is to be known within five. */
    private static final Duration LONGEST_IF_URGENT = Duration.ofSeconds(50);

    private static final Duration STAYED_AWAY = Duration.ofMinutes(5);
    /** What ended this long ago is called over along with the rest, for a storm does not end all at once. */
    private static final Duration NEARLY_STAYED_AWAY = Duration.ofMinutes(2);

    /** After so many messages in an hour, only urgent ones come sooner than {@link #PAUSE} after the last. */
    private static final int MANY = 6;

    private static final Duration PAUSE = Duration.ofMinutes(15);

    /** An alert of which something may still have to be said. For topic and news, see {@link Matter}. */
    record Entry(
            long id,
            String topic,
            String news,
            boolean urgent,
            boolean told,
            boolean dismissed,
            Instant raisedAt,
            @Nullable Instant endedAt) {}

    /**
     * What to do, by the ids of the entries.
     *
     * @param raised to be announced
     * @param ended to be called over
     * @param told count as announced from now on
     * @param settled need nothing more
     * @param waiting need another look soon
     */
    record Decision(List<Long> raised, List<Long> ended, Set<Long> told, Set<Long> settled, Set<Long> waiting) {}

    /** An alert that nobody has heard of, and since when its topic has had such alerts. */
    private record Unheard(Entry entry, Instant since) {}

    private final Instant now;
    private final Decision decision =
            new Decision(new ArrayList<>(), new ArrayList<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
    private final List<Unheard> unheard = new ArrayList<>();
    private final List<List<Entry>> gone = new ArrayList<>();

    private Pacing(Instant now) {
        this.now = now;
    }

    /** {@code lastHour} has the times of the site's messages in the last hour. */
    static Decision decide(List<Entry> entries, List<Instant> lastHour, Instant now) {
        Pacing pacing = new Pacing(now);
        entries.stream()
                .sorted(Comparator.comparingLong(Entry::id))
                .collect(Collectors.groupingBy(Entry::topic, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(pacing::sort);
        pacing.conclude(pacing.isDue(lastHour));
        return pacing.decision;
    }

    private void sort(List<Entry> topic) {
        List<Entry> standing =
                topic.stream().filter(entry -> entry.endedAt == null).toList();
        if (standing.isEmpty()) {
            gone.add(topic);
        }
        for (Entry entry : standing) {
            List<Entry> same = topic.stream()
                    .filter(other -> other.news.equals(entry.news))
                    .toList();
            if (same.stream().anyMatch(Entry::told)) {
                decision.told.add(entry.id);
                same.stream().filter(other -> other.endedAt != null).forEach(other -> decision.settled.add(other.id));
            } else if (!entry.dismissed) {
                unheard.add(new Unheard(entry, same.get(0).raisedAt));
            }
        }
    }

    private boolean isDue(List<Instant> lastHour) {
        boolean paused = lastHour.size() >= MANY && !hasPassed(PAUSE, Collections.max(lastHour));
        if (unheard.isEmpty()) {
            return !paused && gone.stream().anyMatch(topic -> wasTold(topic) && hasPassed(STAYED_AWAY, end(topic)));
        }
        boolean gathered = unheard.stream().allMatch(each -> hasPassed(QUIET, each.entry.raisedAt))
                || unheard.stream()
                        .anyMatch(each -> hasPassed(each.entry.urgent ? LONGEST_IF_URGENT : LONGEST, each.since));
        return gathered && (!paused || unheard.stream().anyMatch(each -> each.entry.urgent));
    }

    private void conclude(boolean due) {
        for (Unheard each : unheard) {
            if (due) {
                decision.raised.add(each.entry.id);
                decision.told.add(each.entry.id);
            } else {
                decision.waiting.add(each.entry.id);
            }
        }
        for (List<Entry> topic : gone) {
            boolean over = wasTold(topic)
                    ? due && hasPassed(NEARLY_STAYED_AWAY, end(topic))
                    : hasPassed(STAYED_AWAY, end(topic));
            topic.forEach(entry -> (over ? decision.settled : decision.waiting).add(entry.id));
            if (over) {
                topic.stream()
                        .filter(Entry::told)
                        .reduce((first, last) -> last)
                        .ifPresent(entry -> decision.ended.add(entry.id));
            }
        }
    }

    /** A time in the future is from before the clock was put back, and must not hold a message up. */
    private boolean hasPassed(Duration time, Instant since) {
        return Duration.between(since, now).abs().compareTo(time) >= 0;
    }

    private static boolean wasTold(List<Entry> topic) {
        return topic.stream().anyMatch(Entry::told);
    }

    private static Instant end(List<Entry> topic) {
        return Collections.max(
                topic.stream().map(entry -> requireNonNull(entry.endedAt)).toList());
    }
}
