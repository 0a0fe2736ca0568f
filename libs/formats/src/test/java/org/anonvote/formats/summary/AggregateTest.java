package org.anonvote.formats.summary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Finding;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Quantity;
import org.anonvote.model.Restriction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AggregateTest {
    private static final Grouping TOTAL = new Grouping(List.of());

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void neitherOrderNorSplittingChangesASummary(long seed) throws IOException {
        Random random = new Random(seed);
        List<Headline> rows =
                IntStream.range(0, 2_000).mapToObj(i -> row(i, random)).collect(Collectors.toList());
        Aggregate inOrder = Aggregate.rollup(TOTAL);
        rows.forEach(row -> inOrder.add("batch", row));

        Collections.shuffle(rows, random);
        byte[] stored = Aggregate.rollup(TOTAL).pack();
        for (int from = 0, to; from < rows.size(); from = to) {
            to = Math.min(rows.size(), from + random.nextInt(300));
            Aggregate fold = Aggregate.rollup(TOTAL);
            rows.subList(from, to).forEach(row -> fold.add("batch", row));
            stored = fold.add(stored).pack();
        }

        Aggregate folded = Aggregate.rollup(TOTAL).add(stored);
        assertThat(json(folded)).isEqualTo(json(inOrder));
        assertThat(folded.best()).hasSize(10).isEqualTo(inOrder.best());
    }

    @Test
    void aStoredCellCountsOnceWhateverIsAddedBeforeOrAfterIt() throws IOException {
        Grouping byAgents = Grouping.by(List.of("agents"), List.of());
        Random random = new Random(6);
        List<Headline> rows =
                IntStream.range(0, 3).mapToObj(i -> row(i, random)).toList();
        long cell = byAgents.cell(rows.get(0));
        Aggregate whole = Aggregate.rollup(byAgents);
        rows.forEach(row -> whole.add("batch", row));

        for (int packed = 0; packed < 1 << rows.size(); packed++) {
            GroupAggregates groups = GroupAggregates.rollup(byAgents);
            for (int i = 0; i < rows.size(); i++) {
                if ((packed >> i & 1) == 0) {
                    groups.add("batch", rows.get(i));
                } else {
                    Aggregate one = Aggregate.rollup(byAgents);
                    one.add("batch", rows.get(i));
                    groups.add(cell, one.pack());
                }
                assertThat(groups.numbers()).containsExactly(cell);
                assertThat(json(groups.read(cell))).startsWith("{\"finished\":" + (i + 1) + ",");
            }
            assertThat(json(Aggregate.rollup(byAgents).add(groups.pack()[0]))).isEqualTo(json(whole));
        }
    }

    @ParameterizedTest
    @CsvSource({"FINE,0.002", "COARSE,0.016", "EXACT,0"})
    void everyRankIsKnownWithinTheDocumentedShareOfItsDistanceFromZeroOrOne(Precision precision, double share) {
        Random random = new Random(4);
        double[] values = IntStream.range(0, 5_000)
                .mapToDouble(i -> (i % 5 == 0 ? -1 : 1) * ratio(random) + 0.0)
                .toArray();
        Ranks ranks = precision.ranks();
        Arrays.stream(values).forEach(ranks::add);
        Arrays.sort(values);

        for (int rank = 1; rank <= values.length; rank++) {
            double x = values[rank - 1];
            Ranks.ValueSpan interval = ranks.at(rank);
            assertThat(x).isBetween(interval.low(), interval.high());
            assertThat((interval.high() - interval.low()) / 2)
                    .isLessThanOrEqualTo(share * Math.min(Math.abs(x), Math.abs(x - 1)) + (x == 1 ? 0 : Math.ulp(x)));
        }
    }

    @Test
    void aMeanIsRoundedOnlyOnce() {
        assertThat(mean(1e300, 1, 2, -1e300)).isEqualTo(0.75);
        assertThat(mean(0.1, 0.1, 0.1)).isEqualTo(0.1);
        assertThat(mean(Double.MAX_VALUE, Double.MAX_VALUE)).isEqualTo(Double.MAX_VALUE);
        assertThat(mean(4 * Double.MIN_VALUE, 0)).isEqualTo(2 * Double.MIN_VALUE);
        assertThat(mean()).isNaN();
    }

    @Test
    void aQuantileIsAValueThatOccurredAndNoGainHasABinOfItsOwn() throws IOException {
        Aggregate aggregate = Aggregate.exact(TOTAL);
        double[] ratios = {1.0003, 1, 1, Math.nextUp(1.0)};
        for (int i = 0; i < ratios.length; i++) {
            double[] figures = {1, 1, 1, 1, ratios[i], Double.NaN, Double.NaN, Double.NaN};
            aggregate.add("b", row(i, Finding.GAIN, false, figures));
        }

        assertThat(json(aggregate).replace('"', '\''))
                .contains(
                        "'minAt':{'batch':'b','index':1},'maxAt':{'batch':'b','index':0}",
                        "'p50':1.0,'p75':1.0000000000000002,'p95':1.0003,'p99':1.0003},'interval95':{'from':1.0,'to':1.0003},'quantileError':0.0",
                        "[{'from':1.0,'to':1.0,'count':2},{'from':1.0,'to':1.0001,'count':1},"
                                + "{'from':1.0001,'to':1.0002,'count':0},{'from':1.0002,'to':1.0005,'count':1}]",
                        "'lossRecovered':{'count':0,'mean':null,'min':null,'max':null,");
    }

    @Test
    void welfareOfAnySignHasQuantilesAndThresholdsAreCounted() throws IOException {
        Aggregate exact = Aggregate.exact(TOTAL);
        Aggregate rollup = Aggregate.rollup(TOTAL);
        for (int i = 1; i <= 200; i++) {
            Headline row = row(i, Finding.NO_GAIN, i > 150, i - 100);
            exact.add("b", row);
            rollup.add("b", row);
        }

        assertThat(json(exact).replace('"', '\''))
                .contains("'p05':-90.0,'p25':-50.0,'p50':0.0", "'interval95':{'from':-95.0,'to':95.0}");
        assertThat(json(Aggregate.rollup(TOTAL).add(rollup.pack())).replace('"', '\''))
                .contains(
                        "'restrictions':{'respectUnanimity':150}",
                        "'interval95':{'from':-95.125,'to':95.125}",
                        "'bestThresholds':[{'threshold':1,'count':66},{'threshold':2,'count':67},{'threshold':3,'count':67}]");
    }

    /** Rollups outlive releases. If this fails, raise the format and add a migration that folds everything again. */
    @Test
    void theStoredFormOfARollupDoesNotDrift() {
        Random random = new Random(5);
        Aggregate aggregate = Aggregate.rollup(Grouping.by(List.of("agents"), List.of()));
        IntStream.range(0, 50).forEach(i -> aggregate.add("batch", row(i, random)));

        assertThat(Arrays.hashCode(aggregate.pack())).isEqualTo(-2127666922);
    }

    private static double mean(double... values) {
        Statistic statistic = new Statistic();
        Arrays.stream(values).forEach(statistic::add);
        return statistic.mean();
    }

    private static Headline row(int index, Random random) {
        double[] figures = IntStream.range(0, 8)
                .mapToDouble(f -> random.nextInt(20) == 0 ? Double.NaN : ratio(random))
                .toArray();
        Finding outcome = Finding.values()[random.nextInt(4)];
        return row(index, outcome, random.nextBoolean(), figures);
    }

    static Headline row(int index, Finding finding, boolean overrides, double... values) {
        Map<Figure, Quantity> figures = new EnumMap<>(Figure.class);
        for (int f = 0; f < values.length; f++) {
            figures.put(Figure.ALL.get(f), new Quantity(null, values[f]));
        }
        return new Headline(
                index,
                null,
                finding,
                null,
                3,
                Map.of(),
                figures,
                null,
                1 + index % 3,
                List.of(),
                overrides,
                overrides ? Set.of() : Set.of(Restriction.RESPECT_UNANIMITY),
                List.of());
    }

    private static double ratio(Random random) {
        double small = Math.scalb(random.nextDouble(), -random.nextInt(60));
        return switch (random.nextInt(6)) {
            case 0 -> random.nextInt(5) / 2.0;
            case 1 -> small;
            case 2 -> 1 - small;
            case 3 -> 1 + small;
            case 4 -> Math.scalb(small, -random.nextInt(900));
            default -> Math.scalb(1 + small, random.nextInt(1_000));
        };
    }

    private static String json(Aggregate aggregate) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Json.object(json -> aggregate.writeFields(json, false)).writeTo(out);
        return out.toString(UTF_8);
    }
}
