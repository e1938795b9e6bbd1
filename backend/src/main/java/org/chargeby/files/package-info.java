/**
 * The one reader of solar, consumption, price and session files. It knows kinds of layout and no vendor. Where a file
 * leaves something open, it names the option that settles it rather than guess.
 *
 * <p>{@code Layout} finds the table, {@code Moments} its times and {@code Labels} what tells its rows apart. Each
 * column of values under each label is a {@code Track}. {@code Choice} and {@code Flows} pick among those, and
 * {@code SeriesReader} reads them.
 */
@NullMarked
package org.chargeby.files;

import org.jspecify.annotations.NullMarked;
