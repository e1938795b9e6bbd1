package org.chargeby.alerts;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;

/** News of a site's alerts as plain text, for an email or a chat. */
public record Bulletin(String subject, String text, boolean urgent) {
    private static final int MOST_LISTED = 10;

    /** Writes it as things stand, so one that was held up says what has ended meanwhile. */
    public static Bulletin write(Tx tx, String siteId, AlertNews news, AlertWords words, Instant now) {
        SiteRow site = tx.get(SiteRow.class, siteId);
        SiteSettings settings = SiteSettings.stored(site.settings);
        Stories stories = new Stories(tx, site, words);
        Function<List<Long>, List<Story>> tell = ids -> Alerts.byUrgency(
                stories.of(Raised.of(tx, siteId, tx.alertHistory().withIds(ids), now)));
        return of(settings.name(), settings.zone(), tell.apply(news.raised()), tell.apply(news.ended()), words);
    }

    private static Bulletin of(String site, ZoneId zone, List<Story> raised, List<Story> ended, AlertWords words) {
        List<Story> all = Stream.concat(raised.stream(), ended.stream())
                .sorted(Comparator.comparing(story -> story.endedAt() != null))
                .toList();
        if (all.isEmpty()) {
            return new Bulletin(site + " – " + words.say("test.subject"), words.say("test.text"), false);
        }
        String first = heading(all.get(0), words);
        List<String> paragraphs = all.stream()
                .map(story -> (all.size() == 1 ? "" : heading(story, words) + "\n") + paragraph(story, zone, words))
                .toList();
        return new Bulletin(
                site + " – " + (all.size() == 1 ? first : words.say("subject.more", first, all.size() - 1)),
                String.join("\n\n", some(paragraphs, words)),
                all.stream().anyMatch(story -> story.urgent() && story.endedAt() == null));
    }

    private static String heading(Story story, AlertWords words) {
        return story.endedAt() == null ? story.headline() : words.say("over", story.headline());
    }

    private static String paragraph(Story story, ZoneId zone, AlertWords words) {
        List<String> lines = new ArrayList<>();
        if (story.places().size() > 1) {
            lines.add(String.join(", ", some(story.places(), words)));
        }
        if (story.endedAt() != null) {
            lines.add(words.say("endedAt", words.time(story.endedAt(), zone)));
            lines.addAll(some(story.drivers(), words));
        } else {
            lines.add(words.say("since", words.time(story.raisedAt(), zone)) + " " + story.meaning());
            lines.addAll(some(story.drivers(), words));
            lines.add(words.say("advice", story.advice()));
            String label = story.kind().equals(Matter.FAULT) ? "chargersWords" : "details";
            some(story.details(), words).forEach(text -> lines.add(words.say(label, text)));
        }
        return String.join("\n", lines);
    }

    private static List<String> some(List<String> all, AlertWords words) {
        return all.size() <= MOST_LISTED
                ? all
                : Stream.concat(all.stream().limit(MOST_LISTED), Stream.of(words.say("more", all.size() - MOST_LISTED)))
                        .toList();
    }
}
