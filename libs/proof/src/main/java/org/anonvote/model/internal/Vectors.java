package org.anonvote.model.internal;

import java.math.BigInteger;
import java.util.Arrays;

/** Vector arithmetic on plain arrays. Two arrays that are combined must have the same length. */
public final class Vectors {
    private Vectors() {}

    public static BigInteger[] zeros(int length) {
        BigInteger[] zeros = new BigInteger[length];
        Arrays.fill(zeros, BigInteger.ZERO);
        return zeros;
    }

    public static BigInteger dot(BigInteger[] a, BigInteger[] b) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < a.length; i++) {
            sum = sum.add(a[i].multiply(b[i]));
        }
        return sum;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static BigInteger[] times(BigInteger[] vector, BigInteger factor) {
        BigInteger[] product = new BigInteger[vector.length];
        Arrays.setAll(product, i -> vector[i].multiply(factor));
        return product;
    }

    /** Changes {@code sum} in place: it adds {@code term} if {@code plus} is true, and subtracts it otherwise. */
    public static void accumulate(BigInteger[] sum, BigInteger[] term, boolean plus) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = plus ? sum[i].add(term[i]) : sum[i].subtract(term[i]);
        }
    }
}
