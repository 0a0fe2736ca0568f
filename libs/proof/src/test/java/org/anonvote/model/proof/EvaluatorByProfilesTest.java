package org.anonvote.model.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
import org.anonvote.model.OwnRule;
import org.anonvote.model.Rule;
import org.anonvote.model.Tally;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** Random rules in random committees, against the definitions: every profile, coalition and order, counted in longs. */
class EvaluatorByProfilesTest {
    private static final int CASES = 150;

    /** A rule's chance of reform is counted in sixths, and so are the weights of its majorities. */
    private static final int SIXTHS = 6;

    private final Random random = new Random(1958);

    @Test
    void weightedDoubleAndTripleMajorities() {
        for (int i = 0; i < 2 * CASES; i++) {
            Body body = new Body(random);
            int[][] weights = new int[1 + i % 3][];
            int[] quotas = new int[weights.length];
            List<OwnRule.Quota> entries = new ArrayList<>();
            for (int j = 0; j < weights.length; j++) {
                int[] own = random.ints(body.odds.length, 0, random.nextBoolean() ? 4 : 100_000_000)
                        .toArray();
                own[random.nextInt(own.length)]++;
                weights[j] = own;
                quotas[j] = 1
                        + random.nextInt(
                                Arrays.stream(body.typeOf).map(t -> own[t]).sum());
                entries.add(new OwnRule.Quota(
                        Arrays.stream(own)
                                .mapToObj(w -> BigFraction.of(w, SIXTHS))
                                .toList(),
                        BigFraction.of(2 * quotas[j] - i % 2, 2 * SIXTHS)));
            }
            IntPredicate wins = coalition -> IntStream.range(0, quotas.length)
                    .allMatch(j -> body.agents()
                                    .map(a -> (coalition >> a & 1) * weights[j][body.typeOf[a]])
                                    .sum()
                            >= quotas[j]);

            Evaluation found = body.check(
                    new OwnRule.Majorities(entries), profile -> wins.test(body.having(profile, 1)) ? SIXTHS : 0);

            assertThat(found.power()).isEqualTo(power(body, wins));
        }
    }

    @Test
    void sharesWithAQuorum() {
        int manipulable = 0;
        for (int i = 0; i < CASES; i++) {
            Body body = new Body(random);
            int share = random.nextInt(SIXTHS);
            int quorum = random.nextInt(body.typeOf.length + 1);

            Evaluation found = body.check(new OwnRule.Share(BigFraction.of(share, SIXTHS), quorum), profile -> {
                int yes = Integer.bitCount(body.having(profile, 1));
                int voting = yes + Integer.bitCount(body.having(profile, -1));
                return voting >= quorum && yes * SIXTHS > share * voting ? SIXTHS : 0;
            });

            manipulable += found.incentiveCompatible() ? 0 : 1;
        }
        assertThat(manipulable).isPositive();
    }

    @Test
    void listsOfVotesNeeded() {
        for (int i = 0; i < CASES; i++) {
            Body body = new Body(random);
            int n = body.typeOf.length;
            List<Integer> votes = random.ints(n + 1, 1, n + 1).boxed().toList();

            body.check(new OwnRule.Anonymous(new Rule.Majority(votes.get(0), votes)), profile -> {
                int needed = votes.get(Integer.bitCount(body.having(profile, 0)));
                return Integer.bitCount(body.having(profile, 1)) >= needed ? SIXTHS : 0;
            });
        }
    }

    @Test
    void tablesWithLotteries() {
        for (int i = 0; i < CASES / 2; i++) {
            Body body = new Body(random);
            Map<Tally, Integer> sixths = new HashMap<>();
            Map<Tally, BigFraction> entries = new HashMap<>();
            for (int[] profile : body.profiles) {
                int chance = sixths.computeIfAbsent(body.tally(profile), tally -> random.nextInt(SIXTHS + 1));
                entries.put(body.tally(profile), BigFraction.of(chance, SIXTHS));
            }

            body.check(new OwnRule.Anonymous(new Rule.Table(entries)), profile -> sixths.get(body.tally(profile)));
        }
    }

    private static List<Evaluation.Power> power(Body body, IntPredicate wins) {
        int n = body.typeOf.length;
        long[] swings = body.agents()
                .mapToLong(a -> IntStream.range(0, 1 << n)
                        .filter(others -> !wins.test(others) && wins.test(others | 1 << a))
                        .count())
                .toArray();
        long[] pivots = new long[n];
        countPivots(0, false, wins, pivots);
        return IntStream.range(0, body.odds.length)
                .map(body::firstOf)
                .mapToObj(a -> new Evaluation.Power(
                        BigFraction.of(swings[a], 1L << (n - 1)),
                        BigFraction.of(swings[a], Arrays.stream(swings).sum()),
                        BigFraction.of(pivots[a], Arrays.stream(pivots).sum())))
                .toList();
    }

    /** Goes through the orders that begin with these agents, and returns how many there are. */
    private static long countPivots(int joined, boolean carried, IntPredicate wins, long[] pivots) {
        long orders = 0;
        for (int a = 0; a < pivots.length; a++) {
            if ((joined >> a & 1) == 0) {
                boolean carries = !carried && wins.test(joined | 1 << a);
                long following = countPivots(joined | 1 << a, carried || carries, wins, pivots);
                pivots[a] += carries ? following : 0;
                orders += following;
            }
        }
        return Math.max(1, orders);
    }

    /** Two to six agents, with or without a neutral value, and often with types that never take some sign. */
    private static final class Body {
        private static final int[][] SCALES = {{-2, 3}, {-1, 0, 1}, {-4, -1, 2}, {-3, 0, 1, 5}, {-5, -2, 0, 3}};

        final int[] values;
        final int[] typeOf;
        final long[][] odds;
        final int[] welfareWeights;
        final List<int[]> profiles = new ArrayList<>();

        Body(Random random) {
            values = SCALES[random.nextInt(SCALES.length)];
            int n = 2 + random.nextInt(values.length == 4 ? 4 : 5);
            int types = 1 + random.nextInt(n);
            typeOf = IntStream.range(0, n)
                    .map(a -> a < types ? a : random.nextInt(types))
                    .sorted()
                    .toArray();
            odds = new long[types][];
            for (int t = 0; t < types; t++) {
                odds[t] = random.longs(values.length, 0, 4).toArray();
                odds[t][random.nextInt(values.length)]++;
            }
            welfareWeights = random.ints(types, 1, 4).toArray();
            for (int code = 0; code < Math.pow(values.length, n); code++) {
                int[] profile = new int[n];
                for (int a = 0, rest = code; a < n; a++, rest /= values.length) {
                    profile[a] = rest % values.length;
                }
                profiles.add(profile);
            }
        }

        IntStream agents() {
            return IntStream.range(0, typeOf.length);
        }

        int firstOf(int t) {
            return agents().filter(a -> typeOf[a] == t).min().orElseThrow();
        }

        /** The agents who report this sign, a bit each. */
        int having(int[] profile, int sign) {
            return agents().map(a -> Integer.signum(values[profile[a]]) == sign ? 1 << a : 0)
                    .sum();
        }

        Tally tally(int[] profile) {
            int[] counts = new int[values.length];
            Arrays.stream(profile).forEach(v -> counts[v]++);
            return Tally.of(counts);
        }

        Evaluation check(OwnRule rule, ToIntFunction<int[]> sixths) {
            long all = 0;
            long reforms = 0;
            long welfare = 0;
            long[] payoffs = new long[typeOf.length];
            long[][] interim = new long[typeOf.length][values.length];
            boolean overrides = false;
            for (int[] profile : profiles) {
                int chance = sixths.applyAsInt(profile);
                long mass = mass(profile, -1);
                all += mass * SIXTHS;
                reforms += mass * chance;
                for (int a = 0; a < profile.length; a++) {
                    payoffs[a] += mass * chance * values[profile[a]];
                    welfare += mass * chance * values[profile[a]] * welfareWeights[typeOf[a]];
                    interim[a][profile[a]] += mass(profile, a) * chance;
                }
                boolean someFor = having(profile, 1) != 0;
                overrides |= someFor != (having(profile, -1) != 0) && chance != (someFor ? SIXTHS : 0);
            }
            List<List<BigFraction>> chances = new ArrayList<>();
            List<Evaluation.Lie> lies = new ArrayList<>();
            List<BigFraction> paid = new ArrayList<>();
            for (int t = 0; t < odds.length; t++) {
                long others = all / Arrays.stream(odds[t]).sum();
                long[] own = interim[firstOf(t)];
                chances.add(Arrays.stream(own)
                        .mapToObj(x -> BigFraction.of(x, others))
                        .toList());
                lies.addAll(lies(t, own, others));
                paid.add(BigFraction.of(payoffs[firstOf(t)], all));
            }

            Evaluation found = Evaluator.of(environment(), rule).evaluation();

            assertThat(found)
                    .as("%s in %s", rule, environment())
                    .isEqualTo(new Evaluation(
                            BigFraction.of(welfare, all),
                            chances,
                            lies,
                            overrides,
                            paid,
                            BigFraction.of(reforms, all),
                            found.power()));
            return found;
        }

        private List<Evaluation.Lie> lies(int t, long[] interim, long unit) {
            List<Evaluation.Lie> lies = new ArrayList<>();
            for (int v = 0; v < values.length; v++) {
                int best = v;
                for (int report = 0; report < values.length; report++) {
                    best = values[v] * interim[report] > values[v] * interim[best] ? report : best;
                }
                if (best != v) {
                    BigFraction gain = BigFraction.of(values[v] * (interim[best] - interim[v]), unit);
                    lies.add(new Evaluation.Lie(t, BigFraction.of(values[v]), BigFraction.of(values[best]), gain));
                }
            }
            return lies;
        }

        private long mass(int[] profile, int without) {
            long mass = 1;
            for (int a = 0; a < profile.length; a++) {
                mass *= a == without ? 1 : odds[typeOf[a]][profile[a]];
            }
            return mass;
        }

        private Environment environment() {
            AgentType[] types = new AgentType[odds.length];
            Arrays.setAll(
                    types,
                    t -> AgentType.ofWeights(
                            null,
                            (int) agents().filter(a -> typeOf[a] == t).count(),
                            Arrays.stream(odds[t]).mapToObj(BigFraction::of).toList(),
                            BigFraction.of(welfareWeights[t])));
            return Environment.of(Arrays.stream(values).boxed().toList(), types);
        }
    }
}
