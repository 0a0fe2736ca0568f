package org.anonvote.tables.survey;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonFields;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;

/** One question of a survey, with the respondents of each group by the value that their answer has. */
final class CountedQuestion {
    /** Every JSON reader holds a whole number of this many bits exactly. */
    private static final int SAFE_BITS = 52;

    private final QuestionSums sums;
    private final Map<Label, CountedGroup> groups = new TreeMap<>(Label.ORDER);

    CountedQuestion(AnswerValues answers) {
        this.sums = answers.sums();
        sums.sums()
                .forEach((choice, sum) -> groups.computeIfAbsent(choice.group(), CountedGroup::new)
                        .add(answers.valueOf(choice), sum));
    }

    String name() {
        return sums.question().name();
    }

    /** The groups that answered it, in the order of their labels. */
    Set<Label> groups() {
        return groups.keySet();
    }

    CountedGroup group(Label label) {
        return Objects.requireNonNull(groups.get(label));
    }

    /** Refuses a group that has seats but no opinion on this question, as there is none to assume for it. */
    void requireOpinionsOf(Label group) {
        CountedGroup counted = groups.get(group);
        if (counted != null && counted.total().signum() > 0) {
            return;
        }
        String question = sums.question().quoted();
        String who = "of the group " + Words.quoted(group.text());
        throw new InvalidInputException(
                "--answer",
                counted == null
                        ? "nobody " + who + " has a usable answer to " + question
                                + ": each is missing, skipped or outside the scale"
                        : "everyone " + who + " who answered " + question + " has the weight 0",
                "Leave that question out, or leave the group out with --skip GROUP. To count a label such as \"Don't"
                        + " know\" as neutral, give it --value LABEL=0.");
    }

    /** Writes a group's {@code weights}, one for each of these values, and its {@code respondents}. */
    void writeOpinions(JsonFields out, Label label, List<BigFraction> values) {
        CountedGroup group = group(label);
        out.put("weights", Json.list(values, value -> number(group.weight(value))))
                .put("respondents", group.effectiveSize());
    }

    static Json number(BigFraction x) {
        return Numerals.isWhole(x) && Numerals.bits(x) <= SAFE_BITS
                ? Json.of(x.longValue())
                : Json.of(Numerals.text(x));
    }
}
