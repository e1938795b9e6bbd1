package org.chargeby.market;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

final class Cars {
    private Cars() {}

    static Car car(int arrival, double kw, double kwh, int deadline) {
        return new Car(arrival, Power.ofKw(kw), List.of(new Due(deadline, Energy.ofKwh(kwh))));
    }

    /** The cars once they have had their shares, on a timeline that starts one slot later. */
    static List<Car> aSlotLater(List<Car> cars, List<Energy> shares) {
        return IntStream.range(0, cars.size())
                .mapToObj(n -> cars.get(n).after(shares.get(n)))
                .map(car -> new Car(
                        Math.max(0, car.arrival() - 1),
                        car.power(),
                        car.bundle().stream()
                                .filter(due -> due.energy().isPositive())
                                .map(due -> new Due(due.deadline() - 1, due.energy()))
                                .toList()))
                .toList();
    }

    static <T> List<T> with(List<T> list, T more) {
        List<T> all = new ArrayList<>(list);
        all.add(more);
        return all;
    }

    /** Every list of whole numbers from 0 up to these, each. */
    static List<List<Integer>> allUpTo(List<Integer> most) {
        List<List<Integer>> all = List.of(List.of());
        for (int bound : most) {
            all = all.stream()
                    .flatMap(start -> IntStream.rangeClosed(0, bound).mapToObj(next -> with(start, next)))
                    .toList();
        }
        return all;
    }
}
