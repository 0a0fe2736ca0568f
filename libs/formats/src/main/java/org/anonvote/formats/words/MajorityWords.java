package org.anonvote.formats.words;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Rule;

/** A majority rule as a person would say it: "reform needs 5 votes; 4 if two or three abstain". */
public final class MajorityWords {
    private static final List<String> SMALL =
            List.of("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten");
    private static final int MOST_STEPS = 4;

    private MajorityWords() {}

    /** With the middle of a long list of steps left out. */
    public static String brief(Rule.Majority rule, int agents) {
        return words(rule, agents, steps -> abridged(steps, "and so on, down to " + steps.get(steps.size() - 1)));
    }

    public static String full(Rule.Majority rule, int agents) {
        return words(rule, agents, steps -> String.join("; ", steps));
    }

    /** Each fall of the threshold, as in "4 if two or three abstain". */
    static List<String> steps(Rule.Majority rule, int agents) {
        List<Integer> votes = rule.votesNeeded();
        // A step at which too few are left to pass the reform changes no decision, and nor does any after it.
        int[] starts = IntStream.range(1, votes.size())
                .filter(z -> votes.get(z) < votes.get(z - 1) && votes.get(z) <= agents - z)
                .toArray();
        List<String> steps = new ArrayList<>();
        for (int s = 0; s < starts.length; s++) {
            String who = s + 1 == starts.length
                    ? count(starts[s]) + " or more abstain"
                    : abstain(starts[s], starts[s + 1] - 1);
            steps.add(votes.get(starts[s]) + " if " + who);
        }
        return steps;
    }

    /** All steps if they are few, and otherwise the first two and the given words for the rest. */
    static String abridged(List<String> steps, String rest) {
        return String.join("; ", steps.size() <= MOST_STEPS ? steps : List.of(steps.get(0), steps.get(1), rest));
    }

    private static String words(Rule.Majority rule, int agents, Function<List<String>, String> listed) {
        int threshold = rule.threshold();
        if (rule.votesNeeded().isEmpty()) {
            return "reform when " + (threshold == agents ? "all " : "at least " + threshold + " of ") + agents
                    + (threshold == 1 ? " is for it" : " are for it");
        }
        String first = "reform needs " + Figures.counted(threshold, "vote", "votes");
        List<String> steps = steps(rule, agents);
        if (steps.isEmpty()) {
            return first + ", however many abstain";
        }
        boolean simple = Bylaw.isMoreThan(rule, agents, 1, 2);
        return first + "; " + listed.apply(steps) + (simple ? "; in short, more for than against" : "");
    }

    private static String abstain(int least, int most) {
        if (least == most) {
            return count(least) + (least == 1 ? " abstains" : " abstain");
        }
        return count(least) + (most == least + 1 ? " or " : " to ") + count(most) + " abstain";
    }

    private static String count(int number) {
        return number < SMALL.size() ? SMALL.get(number) : Words.count(number);
    }
}
