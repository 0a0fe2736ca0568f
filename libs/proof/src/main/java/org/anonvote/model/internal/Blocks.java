package org.anonvote.model.internal;

import java.math.BigInteger;
import java.util.function.IntFunction;

/** Takes a vector by slot apart into one block for each question, and puts it together again. */
public final class Blocks {
    private Blocks() {}

    /** Returns one question's block, in the slots of that {@link IntegerEnvironment#question}. */
    public static BigInteger[] of(IntegerEnvironment environment, BigInteger[] vector, int question) {
        int types = environment.bodyTypes();
        BigInteger[] block = new BigInteger[types * environment.values()];
        for (int v = 0; v < environment.values(); v++) {
            System.arraycopy(vector, environment.slot(environment.typeOn(question, 0), v), block, v * types, types);
        }
        return block;
    }

    /** Returns the vector that has these blocks, which are asked for by the index of their question. */
    public static BigInteger[] joined(IntegerEnvironment environment, IntFunction<BigInteger[]> blocks) {
        if (!environment.hasSeveralQuestions()) {
            return blocks.apply(0);
        }
        int types = environment.bodyTypes();
        BigInteger[] vector = new BigInteger[environment.slots()];
        for (int s = 0; s < environment.questions(); s++) {
            BigInteger[] block = blocks.apply(s);
            for (int v = 0; v < environment.values(); v++) {
                System.arraycopy(block, v * types, vector, environment.slot(environment.typeOn(s, 0), v), types);
            }
        }
        return vector;
    }
}
