package org.chargeby.market;

import java.util.Arrays;

/**
 * A set of slots or nodes for each row. A row stores only the words between its lowest and highest possible member, so
 * a month of cars takes no more time or room per car than a day's.
 */
final class Bits {
    private final int[] firstWord;
    private final int[] endWord;
    private final int[] base;
    private final long[] words;

    /** Empty rows, of which row {@code r} can hold {@code from[r]} up to but not including {@code to[r]}. */
    Bits(int[] from, int[] to) {
        firstWord = new int[from.length];
        endWord = new int[from.length];
        base = new int[from.length];
        int size = 0;
        for (int row = 0; row < from.length; row++) {
            if (from[row] < to[row]) {
                firstWord[row] = from[row] >> 6;
                endWord[row] = wordsFor(to[row]);
            }
            base[row] = size - firstWord[row];
            size += endWord[row] - firstWord[row];
        }
        words = new long[size];
    }

    Bits(Bits other) {
        firstWord = other.firstWord;
        endWord = other.endWord;
        base = other.base;
        words = other.words.clone();
    }

    /** Empty rows of the same shape. */
    Bits emptied() {
        Bits empty = new Bits(this);
        Arrays.fill(empty.words, 0);
        return empty;
    }

    void put(int row, int member, boolean in) {
        put(words, base[row] * 64L + member, in);
    }

    boolean has(int row, int member) {
        int word = member >> 6;
        return word >= firstWord[row] && word < endWord[row] && (words[base[row] + word] & (1L << member)) != 0;
    }

    /** The row's lowest member from {@code from} on that is also in {@code set}, or -1. */
    int next(int row, int from, long[] set) {
        int word = Math.max(firstWord[row], from >> 6);
        long mask = word == from >> 6 ? -1L << from : -1L;
        for (; word < endWord[row]; word++, mask = -1L) {
            long common = words[base[row] + word] & set[word] & mask;
            if (common != 0) {
                return word * 64 + Long.numberOfTrailingZeros(common);
            }
        }
        return -1;
    }

    /** The same for a row of {@code other}, which has the shape of this. */
    int nextShared(int row, int from, Bits other, int otherRow) {
        int word = Math.max(Math.max(firstWord[row], firstWord[otherRow]), from >> 6);
        long mask = word == from >> 6 ? -1L << from : -1L;
        for (int end = Math.min(endWord[row], endWord[otherRow]); word < end; word++, mask = -1L) {
            long common = words[base[row] + word] & other.words[base[otherRow] + word] & mask;
            if (common != 0) {
                return word * 64 + Long.numberOfTrailingZeros(common);
            }
        }
        return -1;
    }

    /** A single set with every member below {@code size}. */
    static long[] all(int size) {
        long[] set = new long[wordsFor(size)];
        Arrays.fill(set, -1L);
        return set;
    }

    static boolean has(long[] set, int member) {
        return (set[member >> 6] & (1L << member)) != 0;
    }

    static void put(long[] set, long member, boolean in) {
        int word = (int) (member >> 6);
        set[word] = in ? set[word] | (1L << member) : set[word] & ~(1L << member);
    }

    private static int wordsFor(int size) {
        return (size + 63) >> 6;
    }
}
