package org.anonvote.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Refuses an agenda whose questions do not fit its body. Each refusal names the question and the type. */
final class AgendaChecks {
    private AgendaChecks() {}

    static void require(List<BigFraction> values, List<AgentType> types, List<Question> questions) {
        if (questions.size() > Question.MOST) {
            throw new TooLargeException(
                    "questions",
                    "there are " + questions.size() + " questions, and the limit is " + Question.MOST,
                    "Keep the " + Question.MOST + " that weigh most.");
        }
        for (int t = 0; t < types.size(); t++) {
            if (!types.get(t).probabilities().isEmpty() || types.get(t).respondents() != null) {
                throw new InvalidInputException(
                        "types[" + t + "]",
                        "the type has opinions of its own, and the environment also has \"questions\"",
                        "Give opinions only inside the questions.");
            }
        }
        for (int s = 0; s < questions.size(); s++) {
            try {
                requireFit(questions.get(s), values, types);
            } catch (InvalidInputException e) {
                throw e.at("questions[" + s + "]." + e.place(), e.context(), e.value());
            }
        }
        if (questions.stream().allMatch(question -> question.weight().signum() == 0)) {
            throw new InvalidInputException(
                    "questions",
                    "every question has the weight 0, so no rule has any welfare",
                    "Give a positive weight to at least one question.");
        }
    }

    private static void requireFit(Question question, List<BigFraction> values, List<AgentType> types) {
        int given = question.types().size();
        if (given != types.size()) {
            String problem = given > types.size()
                    ? "types[" + types.size() + "] is spare"
                    : "nothing is given for " + nameOf(types, given);
            throw new InvalidInputException(
                    "types",
                    "the question has opinions for " + given + " of " + types.size() + " types, so " + problem,
                    "Give one entry for each of the environment's types, in their order.");
        }
        for (int t = 0; t < given; t++) {
            Environment.requireOneEach(question.types().get(t).probabilities(), values, t);
        }
    }

    private static String nameOf(List<AgentType> types, int t) {
        String name = types.get(t).name();
        return "types[" + t + "]" + (name == null ? "" : " (\"" + name + "\")");
    }
}
