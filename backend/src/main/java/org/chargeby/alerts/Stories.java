package org.chargeby.alerts;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;

/** Groups a site's alerts, and tells each group as a {@link Story}. */
final class Stories {
    /** Past alerts of one cause are one storm if they began this close together. */
    private static final Duration STORM = Duration.ofMinutes(5);

    /** Alerts of one kind and cause, and those of drivers that follow from them. */
    private record Group(List<Matter> leading, List<Matter> following) {
        boolean takes(Matter matter) {
            Matter first = leading.get(0);
            return first.kind().equals(matter.kind())
                    && first.cause().equals(matter.cause())
                    && first.alert().stands() == matter.alert().stands()
                    && ((isOpen(first) && isOpen(matter))
                            || Duration.between(
                                                    first.alert().raisedAt(),
                                                    matter.alert().raisedAt())
                                            .compareTo(STORM)
                                    <= 0);
        }

        Stream<Matter> all() {
            return Stream.concat(leading.stream(), following.stream());
        }
    }

    private final Matters matters;
    private final AlertWords words;
    private final Consequences consequences;

    Stories(Tx tx, SiteRow site, AlertWords words) {
        this.words = words;
        matters = new Matters(tx, site.id);
        consequences = new Consequences(tx, site, matters, words);
    }

    /** Newest first. */
    List<Story> of(List<Raised> alerts) {
        List<Matter> all = matters.of(
                alerts.stream().sorted(Comparator.comparing(Raised::raisedAt)).toList());
        Map<Boolean, List<Matter>> byFollowing = all.stream()
                .collect(Collectors.partitioningBy(matter -> all.stream().anyMatch(matter::followsFrom)));
        List<Group> groups = new ArrayList<>();
        for (Matter matter : requireNonNull(byFollowing.get(false))) {
            groups.stream()
                    .filter(group -> group.takes(matter))
                    .findFirst()
                    .ifPresentOrElse(
                            group -> group.leading.add(matter),
                            () -> groups.add(new Group(new ArrayList<>(List.of(matter)), new ArrayList<>())));
        }
        for (Matter matter : requireNonNull(byFollowing.get(true))) {
            groups.stream()
                    .filter(group -> group.leading.stream().anyMatch(matter::followsFrom))
                    .findFirst()
                    .orElseThrow()
                    .following
                    .add(matter);
        }
        return groups.stream()
                .map(this::tell)
                .sorted(Comparator.comparing(Story::raisedAt).reversed())
                .toList();
    }

    private Story tell(Group group) {
        Matter first = group.leading.get(0);
        List<String> places = distinct(group.leading.stream().map(Matter::name));
        List<Raised> alerts = group.all().map(Matter::alert).toList();
        String what = part(first, "what").orElseGet(() -> words.say("other.what"));
        String where = places.size() > 1
                ? words.say(first.charger() == null ? "several" : "severalBays", places.size())
                : String.join("", places);
        return new Story(
                first.kind(),
                where.isEmpty() ? what : where + ": " + what,
                places,
                distinct(group.leading.stream().flatMap(matter -> Stream.ofNullable(matter.charger()))),
                part(first, "means").orElseGet(() -> words.say("other.means")),
                distinct(consequences.of(group.all().toList()).stream()),
                part(first, "do").orElseGet(() -> words.say("other.do")),
                distinct(group.leading.stream().map(Matter::details)),
                alerts.stream().anyMatch(Raised::isUrgent),
                first.alert().raisedAt(),
                alerts.stream().anyMatch(Raised::stands)
                        ? null
                        : Collections.max(alerts.stream()
                                .map(alert -> requireNonNull(alert.endedAt()))
                                .toList()),
                group.all()
                        .filter(Stories::isOpen)
                        .map(matter -> requireNonNull(matter.alert().alertId()))
                        .toList());
    }

    private Optional<String> part(Matter matter, String part) {
        return words.of(matter.kind(), matter.cause(), part);
    }

    private static boolean isOpen(Matter matter) {
        return matter.alert().stands() && !matter.alert().dismissed();
    }

    private static List<String> distinct(Stream<String> texts) {
        return texts.filter(text -> !text.isEmpty())
                .map(AlertWords::oneLine)
                .distinct()
                .toList();
    }
}
