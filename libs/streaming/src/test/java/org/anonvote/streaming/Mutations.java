package org.anonvote.streaming;

import java.util.Arrays;
import java.util.Random;

/** Damages records the way that truncation and stray writers do. */
public final class Mutations {
    private static final String SYNTAX = "{}[]\":,-0e\\ n";

    private Mutations() {}

    public static byte[] of(byte[] record, Random random) {
        byte[] mutant =
                Arrays.copyOf(record, random.nextInt(4) == 0 ? 1 + random.nextInt(record.length) : record.length);
        for (int changes = random.nextInt(3); changes >= 0; changes--) {
            int replacement =
                    random.nextBoolean() ? random.nextInt(256) : SYNTAX.charAt(random.nextInt(SYNTAX.length()));
            mutant[random.nextInt(mutant.length)] = (byte) replacement;
        }
        return mutant;
    }
}
