package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
import org.anonvote.model.Fractions;
import org.anonvote.model.Interval;
import org.anonvote.model.Opinions;
import org.anonvote.model.OwnRule;
import org.anonvote.model.Question;
import org.anonvote.model.QuestionWelfare;
import org.anonvote.model.Restriction;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Solved;
import org.anonvote.model.Welfare;
import org.anonvote.model.proof.Evaluator;
import org.anonvote.model.proof.Verifier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AgendaTest {
    private static final Solver SOLVER = Solver.create(null);

    static List<Reference> references() {
        return Reference.agendas();
    }

    static LongStream seeds() {
        return LongStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("references")
    void everyReferenceMatchesExactlyAndIsVerified(Reference reference) {
        Solution solution = proved(reference.environment());

        assertThat(solution.welfare())
                .isEqualTo(new Welfare(
                        reference.expected("ordinal"),
                        reference.expected("cardinal"),
                        reference.expected("weighted"),
                        reference.expected("firstBest"),
                        null,
                        null,
                        reference.expected("tailored")));
        assertThat(solution.bestThreshold())
                .isEqualTo(reference.expected().get("bestThreshold").asInt());
        List<BigFraction> shares = reference.environment().questionShares();
        assertThat(Fractions.sum(IntStream.range(0, shares.size())
                        .mapToObj(s -> shares.get(s)
                                .multiply(solution.questions().get(s).standing()))
                        .toList()))
                .isEqualTo(reference.expected("cardinal"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anAgendaOfOneQuestionHasTheFiguresOfItsPlainEnvironment(long seed) {
        Environment agenda = drawn(new Random(seed), 1);
        Solution plain = proved(agenda.question(0));

        assertThat(proved(agenda))
                .usingRecursiveComparison()
                .withEqualsForType(BigFraction::equals, BigFraction.class)
                .ignoringFields("environment", "questions", "welfare.tailored")
                .isEqualTo(plain);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void splittingAQuestionIntoTwoHalvesChangesNothing(long seed) {
        Environment agenda = drawn(new Random(seed), 1 + (int) (seed % 3));
        Question first = agenda.questions().get(0);
        Question half = new Question(null, first.weight().divide(2), first.types());
        List<Question> split = new ArrayList<>(agenda.questions());
        split.set(0, half);
        split.add(half);

        Solution before = proved(agenda);
        Solution after = proved(withQuestions(agenda, split));

        assertThat(after.welfare()).isEqualTo(before.welfare());
        assertThat(after.bestMajority()).isEqualTo(before.bestMajority());
        assertThat(after.thresholds()).isEqualTo(before.thresholds());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aQuestionOfWeightZeroNeverRaisesTheWelfareAndHasNoLies(long seed) {
        Environment both = drawn(new Random(seed), 2);
        Question believed = both.questions().get(0);
        Question feared =
                new Question(null, BigFraction.ZERO, both.questions().get(1).types());

        Solution trusting = proved(withQuestions(both, List.of(believed)));
        Solution robust = proved(withQuestions(both, List.of(believed, feared)));

        assertThat(robust.welfare().ordinal()).isEqualTo(trusting.welfare().ordinal());
        assertThat(robust.welfare().cardinal())
                .isLessThanOrEqualTo(trusting.welfare().cardinal());
        assertThat(Evaluator.of(both.question(1), new OwnRule.FromResult(robust))
                        .evaluation()
                        .lies())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRuleIsJudgedByTheMeanOverTheQuestions(long seed) {
        Environment agenda = drawn(new Random(seed), 3);
        OwnRule rule = seed % 2 == 0
                ? new OwnRule.FromResult(proved(agenda.question(0)))
                : new OwnRule.Anonymous(new Rule.Majority(2));
        List<Evaluation> apart = IntStream.range(0, 3)
                .mapToObj(s -> Evaluator.of(agenda.question(s), rule).evaluation())
                .toList();
        Function<Function<Evaluation, BigFraction>, BigFraction> mean = figure -> Fractions.sum(IntStream.range(0, 3)
                .mapToObj(s -> figure.apply(apart.get(s))
                        .multiply(agenda.questionShares().get(s)))
                .toList());

        Evaluation whole = Evaluator.of(agenda, rule).evaluation();

        assertThat(whole.welfare()).isEqualTo(mean.apply(Evaluation::welfare));
        assertThat(whole.reformProbability()).isEqualTo(mean.apply(Evaluation::reformProbability));
        assertThat(whole.payoffs().get(1))
                .isEqualTo(mean.apply(one -> one.payoffs().get(1)));
        assertThat(whole.interim().get(1).get(0))
                .isEqualTo(mean.apply(one -> one.interim().get(1).get(0)));
        assertThat(whole.lies())
                .hasSize(apart.stream().mapToInt(one -> one.lies().size()).sum());
    }

    @Test
    void theMajorityRuleIsNotPassedOffAsOptimalJustBecauseThereAreTwoValues() {
        Environment agenda = references().stream()
                .filter(reference -> reference.environment().values().size() == 2)
                .filter(reference -> !reference.expected("cardinal").equals(reference.expected("ordinal")))
                .findFirst()
                .orElseThrow()
                .environment();
        Solution stopped = SOLVER.solve(agenda, () -> true).solution();

        assertThat(Verifier.faults(stopped)).isEmpty();
        assertThat(Verifier.faults(VerifierTest.with(stopped, "status", new Solution.Optimal())))
                .isNotEmpty();
    }

    @Test
    void aQuestionsFiguresAreChecked() {
        Solution solution = proved(references().get(2).environment());
        List<QuestionWelfare> swapped =
                List.of(solution.questions().get(1), solution.questions().get(0));
        Welfare raised = VerifierTest.with(solution.welfare(), "tailored", BigFraction.of(3));

        assertThat(Verifier.faults(VerifierTest.with(solution, "questions", swapped)))
                .hasSize(2);
        assertThat(Verifier.faults(VerifierTest.with(solution, "welfare", raised)))
                .singleElement()
                .asString()
                .startsWith("welfare.tailored");
    }

    @Test
    void theBestMajorityRuleOfALargeBodyWithNeutralsIsNoWorseThanItsNeighbours() {
        Random random = new Random(5);
        Environment agenda = survey(random, List.of(-2, 0, 3), 4, 14, 16);
        Solution solution =
                SOLVER.solve(agenda, Deadline.never(), BigFraction.ONE).solution();
        List<Integer> best = solution.votesNeeded();

        for (int z = 0; z < 12; z++) {
            for (int change : new int[] {-1, 1}) {
                List<Integer> other = new ArrayList<>(best);
                other.set(z, best.get(z) + change);
                if (IntStream.range(1, 22).allMatch(i -> Set.of(0, 1).contains(other.get(i - 1) - other.get(i)))
                        && other.get(z) > 0
                        && other.get(z) <= 30 - z) {
                    BigFraction welfare = Evaluator.evaluate(agenda, new Rule.Majority(other.get(0), other))
                            .welfare();
                    // Some votes are exactly tied in welfare, and the lowest of the best thresholds is owed.
                    assertThat(welfare.subtract(solution.welfare().ordinal()).signum())
                            .isLessThan(change > 0 ? 1 : 0);
                }
            }
        }
        assertThat(Verifier.faults(solution)).isEmpty();
    }

    @Test
    void manyQuestionsAreProvedWithoutAnExactBasis() {
        Solved solved = SOLVER.solve(survey(new Random(1), List.of(-3, -1, 1, 3), 30, 4, 5, 6));

        assertThat(solved.solution().status()).isInstanceOf(Solution.Optimal.class);
        assertThat(solved.effort().rounds()).isZero();
        assertThat(Verifier.faults(solved.solution())).isEmpty();
    }

    @Test
    void rowsThatRepeatEachOtherCostNoLargerBasis() {
        Environment two = references().get(2).environment();
        List<Question> many = Collections.nCopies(150, two.questions()).stream()
                .flatMap(List::stream)
                .toList();

        assertThat(proved(withQuestions(two, many)).welfare())
                .isEqualTo(proved(two).welfare());
    }

    @Test
    void anAgendaPastTheLimitsOfTheLpGetsProvedIntervals() {
        Environment agenda = survey(new Random(2), List.of(-3, -2, -1, 1, 2, 3), 2, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        Solution solution = SOLVER.solve(agenda).solution();
        Interval bracket = solution.welfare().weightedBracket();
        Welfare moved = VerifierTest.with(
                solution.welfare(), "weightedBracket", bracket.times(BigFraction.of(99_999, 100_000)));

        assertThat(solution.status()).isEqualTo(new Solution.Bounded(bracket.upper(), Solution.Stop.SIZE));
        assertThat(bracket.upper().divide(bracket.lower()).doubleValue()).isLessThan(1 + 1.01e-6);
        assertThat(Verifier.faults(solution)).isEmpty();
        assertThat(Verifier.faults(VerifierTest.with(solution, "welfare", moved)))
                .isNotEmpty();
    }

    private static Solution proved(Environment environment) {
        Solution solution = SOLVER.solve(environment).solution();
        assertThat(solution.status()).isInstanceOf(Solution.Optimal.class);
        assertThat(Verifier.faults(solution)).isEmpty();
        return solution;
    }

    /** A small body with some restrictions. Half of the draws have few different numbers, and so many ties. */
    private static Environment drawn(Random random, int questions) {
        random.nextInt();
        int values = 2 + random.nextInt(4);
        int[] counts = {1 + random.nextInt(3), 1 + random.nextInt(2), 1};
        boolean coarse = random.nextBoolean();
        List<Environment> each = Stream.generate(() -> coarse
                        ? Environments.coarse(random, values, counts)
                        : Environments.random(random, values, 3, counts))
                .limit(questions)
                .toList();
        return new Environment(
                null,
                each.get(0).values(),
                Arrays.stream(counts)
                        .mapToObj(count -> new AgentType(null, count, List.of(), BigFraction.of(count, 2)))
                        .toList(),
                Arrays.stream(Restriction.values())
                        .filter(restriction -> random.nextInt(4) == 0)
                        .collect(Collectors.toSet()),
                each.stream()
                        .map(one -> Question.of(
                                1 + random.nextInt(5), one.opinions(0, 0), one.opinions(0, 1), one.opinions(0, 2)))
                        .toList());
    }

    private static Environment survey(Random random, List<Integer> values, int questions, int... counts) {
        Supplier<Opinions> opinions =
                () -> Opinions.of(random.longs(values.size(), 20, 100).toArray());
        return Environment.ofAgenda(
                values,
                Arrays.stream(counts).mapToObj(AgentType::seats).toList(),
                Stream.generate(() -> Question.of(
                                1,
                                Stream.generate(opinions).limit(counts.length).toArray(Opinions[]::new)))
                        .limit(questions)
                        .toArray(Question[]::new));
    }

    private static Environment withQuestions(Environment agenda, List<Question> questions) {
        return new Environment(null, agenda.values(), agenda.types(), agenda.restrictions(), questions);
    }
}
