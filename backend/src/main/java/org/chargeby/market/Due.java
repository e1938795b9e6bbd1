package org.chargeby.market;

import org.chargeby.units.Energy;

/** One line of a bundle: energy that is due within the first {@code deadline} slots. */
public record Due(int deadline, Energy energy) {}
