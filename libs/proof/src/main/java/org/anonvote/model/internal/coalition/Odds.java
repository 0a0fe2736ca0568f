package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * A pair of masses: one for the case that an agent is in a coalition, and one for the case that it is out. As an input,
 * these are the agent's factors in a coalition's mass. As a result, they are the masses of the others' coalitions that
 * win in each case.
 */
public record Odds(BigInteger in, BigInteger out) {
    /** Only supporters join a coalition, so a neutral agent is out of it, as an opponent is. */
    static Odds ofSupport(IntegerEnvironment environment, int t) {
        BigInteger inFavour = environment.sideWeight(t, 1);
        return new Odds(inFavour, environment.total(t).subtract(inFavour));
    }

    /**
     * Returns {@code C(agents, k) * in^k * out^(agents - k)} for each k: the mass with which k of so many agents are
     * in.
     */
    public BigInteger[] binomial(int agents) {
        BigInteger[] masses = new BigInteger[agents + 1];
        BigInteger ways = BigInteger.ONE;
        for (int k = 0; k <= agents; k++) {
            masses[k] = times(ways.multiply(out.pow(agents - k)), in.pow(k));
            ways = ways.multiply(BigInteger.valueOf(agents - k)).divide(BigInteger.valueOf(k + 1));
        }
        return masses;
    }

    /**
     * Multiplies without spending work on trailing zero bits, of which the masses that count by size have very many.
     */
    static BigInteger times(BigInteger a, BigInteger b) {
        int zerosOfA = a.getLowestSetBit();
        int zerosOfB = b.getLowestSetBit();
        return zerosOfA + zerosOfB < 2 * Long.SIZE
                ? a.multiply(b)
                : a.shiftRight(zerosOfA).multiply(b.shiftRight(zerosOfB)).shiftLeft(zerosOfA + zerosOfB);
    }
}
