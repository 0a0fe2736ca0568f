package org.anonvote.formats.result;

import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonFields;
import org.anonvote.formats.json.Node;
import org.anonvote.model.Environment;
import org.anonvote.model.Question;
import org.anonvote.model.QuestionWelfare;
import org.anonvote.model.Solution;
import org.apache.commons.numbers.fraction.BigFraction;

/** The field {@code questions} of an agenda's result, which says how each question fares. */
final class QuestionResults {
    private static final String FIELD = "questions";

    private QuestionResults() {}

    /** Writes nothing unless the environment is an agenda. */
    static void write(JsonFields result, Solution solution) {
        if (solution.environment().isAgenda()) {
            List<BigFraction> shares = solution.environment().questionShares();
            result.put(
                    FIELD,
                    Json.list(
                            IntStream.range(0, shares.size()).boxed().toList(),
                            s -> of(
                                    solution.environment().questions().get(s),
                                    shares.get(s),
                                    solution.questions().get(s))));
        }
    }

    static List<QuestionWelfare> read(Node result, Environment environment) {
        if (!environment.isAgenda()) {
            return List.of();
        }
        return ResultReader.sized(result.get(FIELD), environment.questionCount())
                .items(question -> {
                    Node welfare = question.get("welfare");
                    return new QuestionWelfare(
                            ResultReader.majority(question, "bestThreshold", environment),
                            ResultReader.exact(welfare.get("ordinal")),
                            ResultReader.exact(welfare.get("standing")),
                            ResultReader.exact(welfare.get("standingMajority")));
                });
    }

    private static Json of(Question question, BigFraction share, QuestionWelfare fares) {
        return Json.object(out -> out.optional("name", question.name(), Json::of)
                .put("share", Json.quantity(share))
                .put("bestThreshold", fares.bestMajority().threshold())
                .nonEmpty("votesNeeded", fares.bestMajority().votesNeeded(), Json::of)
                .object(
                        "welfare",
                        welfare -> welfare.put("ordinal", Json.quantity(fares.ordinal()))
                                .put("standing", Json.quantity(fares.standing()))
                                .put("standingMajority", Json.quantity(fares.standingMajority()))));
    }
}
