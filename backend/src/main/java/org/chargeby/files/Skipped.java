package org.chargeby.files;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The lines that were left out for one reason.
 *
 * @param lines the first of them
 */
public record Skipped(String reason, long count, List<Long> lines) {
    private static final int LISTED = 20;

    public String describe() {
        return "left out %d %s %s: %s%s"
                .formatted(
                        count,
                        count == 1 ? "line" : "lines",
                        reason,
                        lines.stream()
                                .map(String::valueOf)
                                .collect(Collectors.joining(", ", lines.size() == 1 ? "line " : "lines ", "")),
                        count > lines.size() ? " and more" : "");
    }

    Skipped with(long line) {
        return new Skipped(
                reason,
                count + 1,
                lines.size() < LISTED
                        ? Stream.concat(lines.stream(), Stream.of(line)).toList()
                        : lines);
    }
}
