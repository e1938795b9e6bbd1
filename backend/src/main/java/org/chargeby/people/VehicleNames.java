package org.chargeby.people;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chargeby.db.Tx;
import org.chargeby.db.VehicleRow;
import org.chargeby.fleet.CardSettings;
import org.chargeby.input.Cell;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;

/** Finds the vehicle that a spreadsheet means, by its id or else its name, in any letter case. */
final class VehicleNames {
    private final Set<String> ids;
    private final Map<String, List<String>> byId;
    private final Map<String, List<String>> byName;

    VehicleNames(Tx tx) {
        List<VehicleRow> all = tx.people().vehicles("", "", Integer.MAX_VALUE);
        ids = all.stream().map(row -> row.id).collect(Collectors.toSet());
        byId = index(all, row -> row.id);
        byName = index(all, row -> row.name);
    }

    /** Its id. Refuses a name that several vehicles have. */
    Optional<String> find(Cell cell) {
        return find(cell.text(), cell::invalid);
    }

    /** The same for a field of the API, which must name one. */
    String require(Field field) {
        return find(field.text(CardSettings.LONGEST_NAME), field::invalid)
                .orElseThrow(() -> field.invalid("is not the id of a vehicle, nor its name: add it first"));
    }

    private Optional<String> find(String text, Function<String, Refusal> blame) {
        if (ids.contains(text)) {
            return Optional.of(text);
        }
        String key = key(text);
        List<String> found = byId.getOrDefault(key, byName.getOrDefault(key, List.of()));
        if (found.size() > 1) {
            // Vehicles belong to no site, so the ids of the others are not this operator's to see.
            throw blame.apply("may mean any of %d vehicles: write its id".formatted(found.size()));
        }
        return found.stream().findFirst();
    }

    private static Map<String, List<String>> index(List<VehicleRow> all, Function<VehicleRow, String> name) {
        return all.stream()
                .collect(Collectors.groupingBy(
                        row -> key(name.apply(row)), Collectors.mapping(row -> row.id, Collectors.toList())));
    }

    private static String key(String name) {
        return CardSheet.plainId(name).toLowerCase(Locale.ROOT);
    }
}
