package org.anonvote.tables.types;

import java.util.List;

/** The weighted average of some points that is nearest to a target, by pairwise Frank-Wolfe steps. */
final class ConvexHull {
    private static final int STEPS = 200;

    private ConvexHull() {}

    static double[] nearest(double[] target, List<double[]> points) {
        double[] shares = new double[points.size()];
        shares[0] = 1;
        double[] mixture = points.get(0).clone();
        for (int step = 0; step < STEPS; step++) {
            double[] error = difference(mixture, target);
            double[] slopes =
                    points.stream().mapToDouble(point -> dot(error, point)).toArray();
            int to = 0;
            int from = -1;
            for (int i = 0; i < slopes.length; i++) {
                to = slopes[i] < slopes[to] ? i : to;
                from = shares[i] > 0 && (from < 0 || slopes[i] > slopes[from]) ? i : from;
            }
            double[] direction = difference(points.get(to), points.get(from));
            double moved = Math.min(shares[from], (slopes[from] - slopes[to]) / dot(direction, direction));
            if (Double.isNaN(moved) || moved < 1e-12) {
                break;
            }
            shares[from] -= moved;
            shares[to] += moved;
            for (int v = 0; v < mixture.length; v++) {
                mixture[v] += moved * direction[v];
            }
        }
        return mixture;
    }

    private static double[] difference(double[] a, double[] b) {
        double[] difference = a.clone();
        for (int v = 0; v < a.length; v++) {
            difference[v] -= b[v];
        }
        return difference;
    }

    private static double dot(double[] a, double[] b) {
        double dot = 0;
        for (int v = 0; v < a.length; v++) {
            dot += a[v] * b[v];
        }
        return dot;
    }
}
