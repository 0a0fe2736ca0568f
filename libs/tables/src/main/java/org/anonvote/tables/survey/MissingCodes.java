package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Recognizes numbers that stand for "refused" or "don't know", among answers whose scale was not stated. A number is
 * never dropped on this evidence. It is refused where the evidence is strong, and noted where it is not.
 */
final class MissingCodes {
    /** -7 to -9; and with either sign 66, 77, 88, 96 to 99, and their longer forms such as 998. */
    private static final Pattern USUAL = Pattern.compile("-[7-9]|-?(?:9+[6-9]|66+|77+|88+)");

    /** Codes that are also everyday answers, so that they are only ever noted. */
    private static final Pattern SHORT = Pattern.compile("-[1-6]|[7-9]");

    /** A code is far if its value is more than this many times the largest of the other answers. */
    private static final int FAR = 2;

    /** Stakes of -99 and 99 mirror each other, and pass. They are noted if the others are this many times smaller. */
    private static final int VERY_FAR = 10;

    /** So many codes in a row are needed to look like a scale. */
    private static final int LEAST_STEPS = 3;

    /**
     * An answer that has a value.
     *
     * @param code its own number, if the value is that less the midpoint; NaN if the user gave the value
     */
    record Valued(Label label, double code, double value) {
        /** This goes by the number, so that "(99)" and "-9.9e1" are the code -99 too. */
        boolean matches(Pattern codes) {
            return code == Math.rint(code)
                    && codes.matcher(Long.toString((long) code)).matches();
        }
    }

    private final List<Valued> answers;
    private final List<Valued> trusted = new ArrayList<>();
    private final List<Label> refused = new ArrayList<>();
    private final List<Label> doubted = new ArrayList<>();

    MissingCodes(List<Valued> answers) {
        this.answers = answers;
        List<Valued> suspects = new ArrayList<>();
        answers.forEach(answer -> (answer.matches(USUAL) || answer.matches(SHORT) ? suspects : trusted).add(answer));
        // From the inside out, so that a run such as 6, 7, 8, 9 is trusted step by step.
        suspects.sort(Comparator.comparingDouble(suspect -> Math.abs(suspect.value())));
        suspects.forEach(this::judge);
    }

    /** Judges the answers of several columns as those of one scale, with each label once. */
    static MissingCodes together(Stream<List<Valued>> columns) {
        Map<String, Valued> byKey = new LinkedHashMap<>();
        columns.flatMap(List::stream)
                .forEach(answer -> byKey.putIfAbsent(answer.label().key(), answer));
        return new MissingCodes(List.copyOf(byKey.values()));
    }

    /** The codes that would be refused if the other numbers were centred on the middle of their range. */
    static Set<Label> beforeCoding(List<Label> labels) {
        List<Label> numbers = labels.stream()
                .filter(label -> label.key().matches("-?\\d{1,15}(?:\\.\\d{1,15})?"))
                .toList();
        DoubleSummaryStatistics others = numbers.stream()
                .filter(label -> !isUsual(label))
                .mapToDouble(label -> Double.parseDouble(label.key()))
                .summaryStatistics();
        double midpoint = others.getCount() == 0 || others.getMin() < 0 ? 0 : (others.getMin() + others.getMax()) / 2;
        List<Valued> answers = new ArrayList<>();
        for (Label label : numbers) {
            double code = Double.parseDouble(label.key());
            answers.add(new Valued(label, code, code - midpoint));
        }
        return Set.copyOf(new MissingCodes(answers).refused());
    }

    static boolean isUsual(Label label) {
        return USUAL.matcher(label.key()).matches();
    }

    /** The usual codes that stand far from the other answers. */
    List<Label> refused() {
        return refused;
    }

    /** The numbers that may be codes, and may as well be answers. */
    List<Label> doubted() {
        return doubted;
    }

    private void judge(Valued suspect) {
        double size = Math.abs(suspect.value());
        double reach =
                trusted.stream().mapToDouble(any -> Math.abs(any.value())).max().orElse(0);
        boolean mirrored = answers.stream().anyMatch(other -> other.value() == -suspect.value());
        boolean far = reach > 0 && size > FAR * reach;
        if (suspect.matches(USUAL) && !mirrored && (far || isBelowAScale(suspect, true))) {
            refused.add(suspect.label());
        } else if (isBelowAScale(suspect, false)
                || (mirrored ? size > VERY_FAR * reach && far : standsApart(suspect, reach))) {
            doubted.add(suspect.label());
        } else {
            trusted.add(suspect);
        }
    }

    /** As 9 does beside 1 to 7: it is past the end of a scale that has both sides, and leaves out a step. */
    private boolean standsApart(Valued suspect, double reach) {
        boolean nearNeighbour = trusted.stream().anyMatch(other -> Math.abs(other.value() - suspect.value()) <= 1);
        boolean amongCodes = suspect.value() != suspect.code()
                || trusted.stream().allMatch(other -> Double.isNaN(other.code()))
                || (reach > 0 && Math.abs(suspect.value()) > FAR * reach && trusted.size() >= LEAST_STEPS);
        return suspect.matches(SHORT)
                && suspect.code() > 0
                && reach > 0
                && Math.abs(suspect.value()) > reach
                && !nearNeighbour
                && amongCodes;
    }

    /**
     * Whether a negative number lies below codes that start at 0 or 1, as -9 does beside a thermometer.
     *
     * @param surely whether the evidence must be strong enough for a refusal
     */
    private boolean isBelowAScale(Valued suspect, boolean surely) {
        List<Valued> scale = answers.stream()
                .filter(other -> other.code() >= 0 && !other.matches(USUAL))
                .toList();
        boolean hasPlainNegatives =
                answers.stream().anyMatch(other -> other.code() < 0 && !other.matches(USUAL) && !other.matches(SHORT));
        if (suspect.code() >= 0 || scale.size() < 2 || hasPlainNegatives) {
            return false;
        }
        // If codes from 0 up are against the reform already, a negative one is not needed for that side.
        if (scale.stream().anyMatch(other -> other.value() < 0)) {
            return true;
        }
        double top = scale.stream().mapToDouble(Valued::code).max().orElseThrow();
        double lowest = answers.stream()
                .mapToDouble(Valued::code)
                .filter(code -> code < 0)
                .min()
                .orElseThrow();
        boolean hasSteps = scale.size() >= LEAST_STEPS && 2 * scale.size() > top;
        boolean onlyUsualBelow = answers.stream().noneMatch(other -> other.code() < 0 && other.matches(SHORT));
        return hasSteps && (surely ? onlyUsualBelow && -suspect.code() > top : top >= 2 - lowest);
    }
}
