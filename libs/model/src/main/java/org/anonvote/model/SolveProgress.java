package org.anonvote.model;

/**
 * How far a solve has come.
 *
 * @param gap the most that any rule can still gain over the best majority rule, as a share of that rule's welfare and
 *     rounded; NaN until there is such a bound, and if that welfare is 0
 */
public record SolveProgress(Activity activity, double gap) {
    /** What the solver is doing. A solve skips those that it does not need. */
    public enum Activity {
        MAJORITY_RULE("finding the best majority rule"),
        LEVELS("working out the levels for comparison"),
        NARROWING("bounding what other rules could gain"),
        LP("solving the linear program"),
        EXACT_FINISH("making the optimum exact"),
        CHECK("checking the proof");

        private final String words;

        Activity(String words) {
            this.words = words;
        }

        /** For a line of progress, as in "checking the proof". */
        public String words() {
            return words;
        }
    }
}
