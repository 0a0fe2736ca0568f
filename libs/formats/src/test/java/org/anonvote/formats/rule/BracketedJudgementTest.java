package org.anonvote.formats.rule;

import static org.anonvote.formats.Documents.example;
import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.storedResult;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.text.Source;
import org.anonvote.model.EvaluationIntervals;
import org.anonvote.model.Interval;
import org.anonvote.model.Judgement;
import org.anonvote.model.Solution;
import org.anonvote.model.Welfare;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The answer and the words for a judgement whose figures are intervals. */
class BracketedJudgementTest {
    private final EvaluationRequest council = EvaluationRequest.read(Source.of(json(example("council.json"))));

    @Test
    void anExactJudgementHasNoBrackets() {
        Node answer =
                JsonInput.parse(council.answer(council.evaluator().judgement()).toBytes());

        assertThat(answer.find("brackets")).isEmpty();
        assertThat(answer.get("verdict").find("precision")).isEmpty();
    }

    @Test
    void aStoredBracketIsALevelBesideAnExactRule() {
        Solution stored = ResultJson.read(json(storedResult())).solution().orElseThrow();
        Welfare levels = stored.welfare();
        Solution bracketed = new Solution(
                stored.environment(),
                stored.status(),
                new Welfare(levels.ordinal(), levels.cardinal(), null, levels.firstBest(), interval("5", "6"), null),
                stored.bestThreshold(),
                stored.thresholds(),
                stored.weightedRule(),
                stored.rule(),
                stored.interim(),
                stored.departures(),
                stored.certificate());
        EvaluationRequest request =
                EvaluationRequest.readBeside(bracketed, List.of(), Source.of(json("{'rule':{'threshold':3}}")));

        Node answer = JsonInput.parse(
                request.answer(request.evaluator().judgement(bracketed)).toBytes());

        assertThat(answer.get("levels").find("weighted")).isEmpty();
        assertThat(answer.get("reaches").find("weighted")).isEmpty();
        Node brackets = answer.get("brackets");
        assertThat(brackets.find("welfare")).isEmpty();
        assertThat(brackets.get("levels").find("firstBest")).isEmpty();
        assertThat(brackets.get("levels")
                        .get("weighted")
                        .get("upper")
                        .get("exact")
                        .string())
                .isEqualTo("6");
        assertThat(brackets.get("reaches")
                        .get("weighted")
                        .get("lower")
                        .get("exact")
                        .fraction())
                .isEqualTo(answer.get("welfare").get("exact").fraction().divide(6));
        assertThat(answer.get("verdict").get("precision").string())
                .startsWith("The figures of the best weighted rule would");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            119999/10000 | 120001/10000 | reaches 60% of             | 20% more welfare than
            8            | 9            | reaches 40% to 45% of      | 10% to 20% less welfare than
            99/10        | 102/10       | reaches 49.5% to 51% of    | differs by 0% to 2% from that of
            -1           | 2            | has a welfare of -1 to 2   | 8 to 11 less welfare than
            -2           | -1           | worse than never reforming | 11 to 12 less welfare than
            """)
    void theVerdictSaysNoMoreThanTheIntervalDoes(String lower, String upper, String lead, String detail) {
        Judgement exact = council.evaluator().judgement();
        EvaluationIntervals own = exact.intervals();
        Judgement judgement = new Judgement(
                null,
                new Judgement.Rival(
                        exact.bestMajority().rule(),
                        BigFraction.of(10),
                        own.payoffs().stream().map(Interval::lower).toList()),
                null,
                null,
                BigFraction.of(20),
                BigFraction.of(30),
                new EvaluationIntervals(
                        interval(lower, upper),
                        own.interim(),
                        List.of(),
                        false,
                        own.payoffs(),
                        own.reformProbability(),
                        own.power()),
                null,
                null);

        RuleVerdict verdict = RuleVerdict.of(council, judgement);

        assertThat(verdict.lead()).contains(lead);
        assertThat(verdict.detail()).contains(detail);
        assertThat(verdict.precision()).contains("this rule", "Shapley-Shubik");
    }

    private static Interval interval(String lower, String upper) {
        return new Interval(BigFraction.parse(lower), BigFraction.parse(upper));
    }
}
