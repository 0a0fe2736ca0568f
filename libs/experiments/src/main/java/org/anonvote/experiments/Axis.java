package org.anonvote.experiments;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.apache.commons.numbers.fraction.BigFraction;

/** One parameter of a sweep and its points. A range computes a point when asked, so a million take no memory. */
record Axis(String name, int size, IntFunction<BigFraction> point) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}0-9_]{0,31}");
    private static final List<String> RANGE_FIELDS = List.of("from", "to", "steps", "scale", "digits");
    private static final List<String> SCALES = List.of("linear", "log");
    private static final int DEFAULT_DIGITS = 6;
    private static final int MAX_DIGITS = 12;

    static Axis read(Node node) {
        if (!NAME.matcher(node.key()).matches()) {
            throw node.refusal(
                    Words.quoted(node.key()) + " cannot be a parameter's name",
                    "Use up to 32 letters, digits and '_', and do not begin with a digit.");
        }
        if (node.kind() == Node.Kind.OBJECT) {
            return range(node.only(RANGE_FIELDS));
        }
        List<BigFraction> points =
                node.kind() == Node.Kind.LIST ? node.items(Node::fraction) : List.of(node.fraction());
        if (points.isEmpty()) {
            throw node.refusal("the list is empty", "Give at least one number.");
        }
        return new Axis(node.key(), points.size(), points::get);
    }

    private static Axis range(Node node) {
        BigFraction from = node.get("from").fraction();
        BigFraction to = node.get("to").fraction();
        Node stepsNode = node.get("steps");
        int steps = stepsNode.integerFrom(1);
        stepsNode.placing(() -> Jobs.requireFew(steps));
        if (from.equals(to) != (steps == 1)) {
            throw stepsNode.refusal(
                    steps == 1 ? "one point cannot be at both ends of the range" : "the range begins where it ends",
                    "\"steps\" counts the points with both ends: give 2 or more, and different ends.");
        }
        String scale = node.find("scale").map(Node::string).orElse("linear");
        if (!SCALES.contains(scale)) {
            throw node.get("scale").refusal(Words.quoted(scale) + " is not a scale", Words.suggestion(scale, SCALES));
        }
        if (scale.equals("log")) {
            return logarithmic(node, from, to, steps);
        }
        node.find("digits").ifPresent(digits -> {
            throw digits.refusal("a linear range is exact, and is not rounded", "Remove it, or use the log scale.");
        });
        BigFraction step = to.subtract(from).divide(Math.max(1, steps - 1));
        return new Axis(node.key(), steps, i -> from.add(step.multiply(i)));
    }

    private static Axis logarithmic(Node node, BigFraction from, BigFraction to, int steps) {
        if (from.signum() * to.signum() <= 0) {
            throw node.get(from.signum() <= 0 ? "from" : "to")
                    .refusal("a log range cannot reach or cross 0", "Give two ends of the same sign, or use a list.");
        }
        int digits = node.find("digits").map(n -> n.integerFrom(1)).orElse(DEFAULT_DIGITS);
        if (digits > MAX_DIGITS) {
            throw node.get("digits").refusal(digits + " digits are too many", "Give at most " + MAX_DIGITS + ".");
        }
        double start = log10(from);
        double span = log10(to) - start;
        IntFunction<BigDecimal> rounded = i -> {
            double log = start + span * i / Math.max(1, steps - 1);
            int exponent = (int) Math.floor(log) - (digits - 1);
            return BigDecimal.valueOf(from.signum() * Math.round(StrictMath.pow(10, log - exponent)), -exponent);
        };
        for (int i = 1; steps > 2 && i < steps; i++) {
            if (rounded.apply(i).compareTo(rounded.apply(i - 1)) == 0) {
                throw node.refusal(
                        "rounded to " + digits + " digits, neighbouring points of the range are equal",
                        "Give fewer \"steps\" or more \"digits\".");
            }
        }
        return new Axis(node.key(), steps, i -> i == 0 ? from : i == steps - 1 ? to : Numerals.of(rounded.apply(i)));
    }

    /** Of the absolute value, also where that is past the range of a double. */
    private static double log10(BigFraction x) {
        BigDecimal decimal = Numerals.rounded(x, MathContext.DECIMAL64);
        int exponent = decimal.precision() - decimal.scale() - 1;
        return exponent
                + StrictMath.log10(Math.abs(decimal.scaleByPowerOfTen(-exponent).doubleValue()));
    }
}
