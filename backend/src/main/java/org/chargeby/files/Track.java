package org.chargeby.files;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Values that may be what a file is about: a column, in all rows or in those with one label.
 *
 * @param label empty if the rows have none
 * @param name by which the user chooses it
 * @param described the words in which its rows say what they hold
 * @param units the column that gives each row's unit
 */
record Track(
        Column column,
        String label,
        String name,
        String described,
        Meaning meaning,
        Optional<Unit> unit,
        @Nullable Column units) {

    /** The label's and the column's. */
    String words() {
        return (Column.words(label) + " " + column.words()).strip();
    }

    boolean isIn(Unit.Dimension dimension) {
        return unit.filter(own -> own.dimension() == dimension).isPresent();
    }

    boolean isPhysical() {
        return isIn(Unit.Dimension.POWER) || isIn(Unit.Dimension.ENERGY);
    }

    boolean isPrice() {
        return isIn(Unit.Dimension.PRICE) || Unit.isPrice(words());
    }

    /** With the unit that the user has stated, which no row's overrides. */
    Track in(Unit stated) {
        return new Track(column, label, name, described, meaning, Optional.of(stated), null);
    }
}
