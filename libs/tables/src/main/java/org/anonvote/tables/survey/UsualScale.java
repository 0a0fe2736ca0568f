package org.anonvote.tables.survey;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The usual order of English scales of agreement and support. It is only ever offered, never assumed. */
final class UsualScale {
    private static final Pattern STEP = Pattern.compile("(?:(?<strong>strongly|completely|totally|definitely) |"
            + "(?<weak>somewhat|slightly|mildly|probably|tend to|lean) )?"
            + "(?:(?<against>disagree|opposed?|disapprove|against|no)|agree|support|(?:in )?favou?r|approve|for|yes)"
            + "(?:,? (?<strongAfter>strongly|completely)|,? (?<weakAfter>somewhat|slightly))?");
    private static final Pattern NEUTRAL = Pattern.compile("neutral|indifferent|neither\\b.*");
    private static final Pattern NO_ANSWER =
            Pattern.compile("don'?t know|do not know|not sure|unsure|refused|no answer|no opinion|prefer not|^n/a$");

    private UsualScale() {}

    /** Steps of 1 on each side of 0, one for each strength that the scale has. Empty unless it has both sides. */
    static Map<Label, Integer> values(List<Label> labels) {
        Map<Label, Integer> values = new HashMap<>();
        labels.forEach(label -> step(label).ifPresent(step -> values.put(label, step)));
        List<Integer> strengths = values.values().stream()
                .map(Math::abs)
                .filter(strength -> strength > 0)
                .distinct()
                .sorted()
                .toList();
        values.replaceAll((label, value) -> Integer.signum(value) * (strengths.indexOf(Math.abs(value)) + 1));
        boolean hasBothSides = values.values().stream().anyMatch(value -> value < 0)
                && values.values().stream().anyMatch(value -> value > 0);
        return hasBothSides ? values : Map.of();
    }

    /** The label's place from -3, "strongly disagree", to 3, whichever other labels its scale has. */
    static Optional<Integer> step(Label label) {
        Matcher step = STEP.matcher(label.key());
        if (step.matches()) {
            return Optional.of(step.group("against") == null ? strength(step) : -strength(step));
        }
        return NEUTRAL.matcher(label.key()).matches() ? Optional.of(0) : Optional.empty();
    }

    static boolean isNoAnswer(Label label) {
        return NO_ANSWER.matcher(label.key()).find();
    }

    private static int strength(Matcher step) {
        if (step.group("strong") != null || step.group("strongAfter") != null) {
            return 3;
        }
        return step.group("weak") != null || step.group("weakAfter") != null ? 1 : 2;
    }
}
