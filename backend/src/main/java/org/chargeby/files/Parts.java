package org.chargeby.files;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts together the tracks whose names differ only in a tariff, a phase, an inverter or an auction. */
final class Parts {
    private static final Pattern PART = Pattern.compile(
            "\\b(t ?[1-4]|(tarif+|tarief|rate) ?[1-4]|(high|low) tarif+|[hn]t|h[cp]|day|night|dag|nacht|jour|nuit|dal|laag|hoog|normaal|piek"
                    + "|(off|on|mid)?.?peak|shoulder|l[1-3]|(ph(ase|s)?|fase) ?[1-3abc])\\b"
                    + "|\\b(string|mppt|tracker) ?\\d{1,2}\\b|(?<=inverter|wechselrichter|omvormer|\\bwr|\\bpv) ?#?\\d{1,2}\\b|(?<=\\b[12]\\.8\\.)[1-9]\\b");
    private static final Pattern WHOLE =
            Pattern.compile("\\b(total|totaal|gesamt|sum|summe)\\b|(?<=\\b[12]\\.8\\.)0\\b");
    private static final Pattern AUCTION = Pattern.compile("(without )?(sequence ?)+\\d?");

    private Parts() {}

    /** Each list adds up to one quantity. Where the whole stands beside its parts, it is taken alone. */
    static List<List<Track>> sums(List<Track> tracks) {
        return grouped(tracks, track -> stem(track.words()) + track.unit().map(Unit::dimension)).stream()
                .flatMap(group -> {
                    List<Track> wholes =
                            group.stream().filter(track -> !isPart(track)).toList();
                    boolean distinct =
                            group.stream().map(Track::words).distinct().count() == group.size();
                    return wholes.isEmpty() && distinct
                            ? Stream.of(group)
                            : (wholes.isEmpty() ? group : wholes).stream().map(List::of);
                })
                .toList();
    }

    /** Each list is of one market's auctions, the one that sets its price first. */
    static List<List<Track>> auctions(List<Track> tracks) {
        return grouped(
                        tracks,
                        track -> AUCTION.matcher(Column.words(track.label())).replaceAll("") + " "
                                + track.column().index())
                .stream()
                .map(group -> group.stream()
                        .sorted(Comparator.comparing(track -> track.label().replaceAll("\\D", "")))
                        .toList())
                .toList();
    }

    /** The name without what makes it a part. */
    static String stem(String words) {
        return WHOLE.matcher(PART.matcher(words).replaceAll(" "))
                .replaceAll(" ")
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip();
    }

    /** A name's words, without any that say that it is a total. */
    static Set<String> wordsOf(String name) {
        return Pattern.compile("[\\p{L}\\p{N}]+")
                .matcher(WHOLE.matcher(Column.words(name)).replaceAll(" "))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    static boolean isPart(Track track) {
        return PART.matcher(track.words()).find();
    }

    static List<List<Track>> grouped(List<Track> tracks, Function<Track, String> key) {
        return List.copyOf(tracks.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }
}
