package org.anonvote.model.internal.coalition;

import java.math.BigInteger;

/** A mass for an agent's being in a coalition, and one for its being out. A coalition's mass is their product. */
public record Odds(BigInteger in, BigInteger out) {
    /** The mass with which 0, 1, ... of so many such agents are in. */
    public BigInteger[] binomial(int agents) {
        BigInteger[] masses = new BigInteger[agents + 1];
        BigInteger ways = BigInteger.ONE;
        for (int k = 0; k <= agents; k++) {
            masses[k] = times(ways.multiply(out.pow(agents - k)), in.pow(k));
            ways = ways.multiply(BigInteger.valueOf(agents - k)).divide(BigInteger.valueOf(k + 1));
        }
        return masses;
    }

    /** The product, without the work on trailing zeros, of which the masses that count by size mostly consist. */
    static BigInteger times(BigInteger a, BigInteger b) {
        int zerosOfA = a.getLowestSetBit();
        int zerosOfB = b.getLowestSetBit();
        return zerosOfA + zerosOfB < 2 * Long.SIZE
                ? a.multiply(b)
                : a.shiftRight(zerosOfA).multiply(b.shiftRight(zerosOfB)).shiftLeft(zerosOfA + zerosOfB);
    }
}
