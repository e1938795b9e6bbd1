package org.chargeby.market;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * Which of a session's watt-hours went to which line.
 *
 * @param lines what each line has received, in order of purchase
 * @param standard the stretches of the meter that were taken at the standard price
 * @param overrun what was delivered beyond the bundle without being asked for, and is not billed
 */
public record Delivery(List<Energy> lines, List<Stretch> standard, Energy overrun) {

    /** A stretch of the session's meter, which counts from zero. */
    public record Stretch(Energy from, Energy to) {}

    /**
     * Energy goes to the earliest open deadline among the lines bought by then.
     *
     * @param bundle in order of purchase
     * @param whileChoosing what was delivered while the driver was still choosing, which counts towards the first line
     * @param carryOnFrom the meter when the driver asked to carry on beyond the bundle, if they did
     */
    public static Delivery of(List<Line> bundle, Energy total, Energy whileChoosing, @Nullable Energy carryOnFrom) {
        List<Energy> received = new ArrayList<>(Collections.nCopies(bundle.size(), Energy.ZERO));
        List<Stretch> standard = new ArrayList<>();
        if (bundle.isEmpty()) {
            standard.add(new Stretch(Energy.ZERO, total));
            return new Delivery(received, standard, Energy.ZERO);
        }
        Energy meter = bundle.get(0).boughtAfter().min(total);
        received.set(0, whileChoosing.min(meter).min(bundle.get(0).energy()));
        standard.add(new Stretch(received.get(0), meter));

        Energy overrun = Energy.ZERO;
        for (int bought = 1; bought <= bundle.size(); bought++) {
            Energy end = bought < bundle.size()
                    ? bundle.get(bought).boughtAfter().min(total).max(meter)
                    : total;
            for (int line : byDeadline(bundle.subList(0, bought))) {
                Energy share =
                        bundle.get(line).energy().minus(received.get(line)).min(end.minus(meter));
                received.set(line, received.get(line).plus(share));
                meter = meter.plus(share);
            }
            Energy wantedFrom =
                    carryOnFrom == null ? end : carryOnFrom.max(meter).min(end);
            overrun = overrun.plus(wantedFrom.minus(meter));
            standard.add(new Stretch(wantedFrom, end));
            meter = end;
        }
        return new Delivery(received, standard, overrun);
    }

    private static List<Integer> byDeadline(List<Line> lines) {
        return IntStream.range(0, lines.size())
                .boxed()
                .sorted(Comparator.comparing(n -> lines.get(n).deadline()))
                .toList();
    }
}
