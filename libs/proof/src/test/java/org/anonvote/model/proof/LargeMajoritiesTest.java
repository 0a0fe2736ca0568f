package org.anonvote.model.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
import org.anonvote.model.Fractions;
import org.anonvote.model.Interval;
import org.anonvote.model.OwnRule;
import org.anonvote.model.Rule;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bodies of real size, each checked by a plain count of its first voter's swings or by a rule that is the same. */
class LargeMajoritiesTest {
    private final Random random = new Random(27);

    @Test
    void twentySevenVotersWithADoubleMajorityOnPopulations() {
        long[] people = random.longs(27, 500_000, 85_000_000).toArray();
        long quota = Arrays.stream(people).sum() * 65 / 100;
        OwnRule rule = new OwnRule.Majorities(List.of(
                quota(people, quota), new OwnRule.Quota(Collections.nCopies(27, BigFraction.ONE), BigFraction.of(15))));
        long swings = 0;
        long sum = 0;
        // In Gray code, one of the other 26 joins or leaves at each step.
        for (int step = 1; step < 1 << 26; step++) {
            int coalition = step ^ step >> 1;
            int moved = Integer.numberOfTrailingZeros(step);
            sum += (coalition >> moved & 1) == 1 ? people[moved + 1] : -people[moved + 1];
            int size = Integer.bitCount(coalition);
            swings += size >= 14 && sum + people[0] >= quota && (size < 15 || sum < quota) ? 1 : 0;
        }

        assertPower(Evaluator.of(allDifferent(27), rule).evaluation(), BigFraction.of(swings, 1L << 26));
    }

    @Test
    void fiftyOneVotersWithSmallWeights() {
        long[] votes = random.longs(51, 3, 55).toArray();
        int quota = (int) Arrays.stream(votes).sum() / 2 + 1;
        long[] coalitions = new long[quota];
        coalitions[0] = 1;
        for (int voter = 1; voter < votes.length; voter++) {
            for (int sum = quota - 1; sum >= votes[voter]; sum--) {
                coalitions[sum] += coalitions[sum - (int) votes[voter]];
            }
        }
        long swings = Arrays.stream(coalitions, quota - (int) votes[0], quota).sum();

        assertPower(
                Evaluator.of(allDifferent(51), new OwnRule.Majorities(List.of(quota(votes, quota))))
                        .evaluation(),
                BigFraction.of(swings, 1L << 50));
    }

    @Test
    void equalWeightsInAParliamentAreAThreshold() {
        Environment house = Environment.of(
                List.of(-5, -1, 1, 5),
                AgentType.of(120, 1, 2, 3, 4),
                AgentType.of(100, 9, 5, 4, 2),
                AgentType.of(15, 1, 1, 1, 1));

        Evaluation weighted = Evaluator.of(house, new OwnRule.Majorities(List.of(quota(new long[] {7, 7, 7}, 820))))
                .evaluation();

        assertThat(weighted.interim())
                .isEqualTo(Evaluator.evaluate(house, new Rule.Majority(118)).interim());
        assertThat(weighted.power()).extracting(Evaluation.Power::shapleyShubik).containsOnly(BigFraction.of(1, 235));
    }

    @Test
    void tooManyDifferentSumsHaveIntervalsAndNoExactEvaluation() {
        long[] votes = random.longs(120, 100, 9_000).toArray();
        int quota = (int) Arrays.stream(votes).sum() * 7 / 10;
        // The counts are below 2^120, and doubles hold them to far more digits than the comparison needs.
        double[] coalitions = new double[quota];
        coalitions[0] = 1;
        for (int voter = 1; voter < votes.length; voter++) {
            for (int sum = quota - 1; sum >= votes[voter]; sum--) {
                coalitions[sum] += coalitions[sum - (int) votes[voter]];
            }
        }
        double penrose =
                Arrays.stream(coalitions, quota - (int) votes[0], quota).sum() / 0x1p119;

        Evaluator evaluator = Evaluator.of(allDifferent(120), new OwnRule.Majorities(List.of(quota(votes, quota))));
        Interval found = evaluator.intervals().power().get(0).penrose();

        assertThat(penrose).isBetween(found.lower().doubleValue(), found.upper().doubleValue());
        assertThat(found.upper().divide(found.lower()).doubleValue()).isLessThan(1 + 1e-9);
        assertThatThrownBy(evaluator::evaluation)
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("intervals()");
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 4095, Round", "3, 3, 255, Round", "20, 3, 255, Keep at most 3 of"})
    void severalMajoritiesOfLongWeightsAreRefusedWithAChangeThatWorks(int given, int kept, int total, String advice) {
        Environment board = allDifferent(100);
        List<long[]> weights = Stream.generate(
                        () -> random.longs(100, 500_000, 85_000_000).toArray())
                .limit(given)
                .toList();
        List<long[]> rounded =
                weights.stream().limit(kept).map(each -> roundedTo(total, each)).toList();

        assertThatThrownBy(() -> Evaluator.of(board, halves(weights)))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContainingAll(advice, String.format(Locale.ROOT, "sum to at most %,d over all", total));
        assertThat(Evaluator.of(board, halves(rounded)).bytes()).isPositive();
    }

    @Test
    void aShareInAHugeBodyIsRefusedBeforeItsThresholdsAreListed() {
        Environment nation = Environment.of(List.of(-1, 0, 1), AgentType.of(Integer.MAX_VALUE, 1, 1, 1));

        assertThatThrownBy(() -> Evaluator.of(nation, new OwnRule.Share(BigFraction.of(1, 2), 0)))
                .isInstanceOf(TooLargeException.class);
    }

    private static void assertPower(Evaluation evaluation, BigFraction firstPenrose) {
        assertThat(evaluation.power().get(0).penrose()).isEqualTo(firstPenrose);
        assertThat(Fractions.sum(evaluation.power().stream()
                        .map(Evaluation.Power::shapleyShubik)
                        .toList()))
                .isEqualTo(BigFraction.ONE);
        assertThat(evaluation.incentiveCompatible()).isTrue();
    }

    /** Scales the weights down to whole numbers with exactly this sum. */
    private static long[] roundedTo(int total, long[] weights) {
        long sum = Arrays.stream(weights).sum();
        long[] rounded =
                Arrays.stream(weights).map(weight -> weight * total / sum).toArray();
        rounded[0] += total - Arrays.stream(rounded).sum();
        return rounded;
    }

    private static OwnRule halves(List<long[]> weights) {
        return new OwnRule.Majorities(weights.stream()
                .map(each -> quota(each, Arrays.stream(each).sum() / 2))
                .toList());
    }

    private static OwnRule.Quota quota(long[] weights, long quota) {
        return new OwnRule.Quota(
                Arrays.stream(weights).mapToObj(BigFraction::of).toList(), BigFraction.of(quota));
    }

    private Environment allDifferent(int voters) {
        return Environment.of(
                List.of(-5, -4, -2, -1, 0, 1, 2, 4, 5),
                IntStream.range(0, voters)
                        .mapToObj(voter ->
                                AgentType.of(1, random.longs(9, 1, 1000).toArray()))
                        .toArray(AgentType[]::new));
    }
}
