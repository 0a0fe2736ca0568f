package org.anonvote.experiments;

import java.util.List;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;

/** One point of a sweep's grid. It counts the work done there, so that a costly grid is refused at its first point. */
final class GridPoint {
    /** About the microseconds that checking a whole grid may take. */
    private static final long MAX_WORK = 200_000_000;

    private static final int MAX_BITS = 8_192;

    private final List<BigFraction> coordinates;
    private long workLeft;

    GridPoint(List<BigFraction> coordinates, int gridSize) {
        this.coordinates = coordinates;
        this.workLeft = MAX_WORK / Math.max(gridSize, 200);
    }

    BigFraction coordinate(int axis) {
        return coordinates.get(axis);
    }

    /** The number, once it is found short enough and the gcd that it took is paid for. */
    BigFraction counted(BigFraction number) {
        long bits = Numerals.bits(number);
        requireShort((double) bits);
        workLeft -= 1 + bits * bits / (256 * 256);
        if (workLeft < 0) {
            throw new TooLargeException(
                    "",
                    "the sweep's arithmetic is too long for a grid of this size",
                    "Split the grid, or use fewer or shorter numbers in the environment.");
        }
        return number;
    }

    static void requireShort(double bits) {
        if (bits > MAX_BITS) {
            throw new TooLargeException(
                    "",
                    "the expression makes a number of more than " + Words.count(MAX_BITS) + " bits",
                    "Use smaller powers or shorter numbers.");
        }
    }
}
