package org.anonvote.model.internal;

/** An estimate of a computation's time on one core, and of its memory. */
public record Work(double seconds, double bytes) {
    /** Seconds to multiply an integer of so many bits by a small one, and add the product to another. */
    public static double step(double bits) {
        return 40e-9 + bits * 0.06e-9;
    }

    /** Seconds to reduce a fraction of so many bits. */
    public static double gcd(double bits) {
        return bits * bits * 30e-12;
    }

    /** The cost of both computations, if the second begins once the first has freed its memory. */
    public Work then(Work other) {
        return new Work(seconds + other.seconds, Math.max(bytes, other.bytes));
    }

    /** The cost of both computations, if the memory of both is held at once. */
    public Work plus(Work other) {
        return new Work(seconds + other.seconds, bytes + other.bytes);
    }
}
