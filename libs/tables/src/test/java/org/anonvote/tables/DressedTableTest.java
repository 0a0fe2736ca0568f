package org.anonvote.tables;

import static org.anonvote.tables.Tables.table;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** A random table, dressed with totals, subtotals and comments, gives the clean answer or a refusal. */
class DressedTableTest {
    private static final int TABLES = 500;
    private static final List<String> KNOWN = List.of("Total", "Sum", "Ergebnis", "合計", "итог");
    private static final List<String> UNKNOWN = List.of("Kopā", "Iš viso", "jami", "combined");
    private static final List<String> REAL = List.of("Total", "Somme", "Sum of Us");

    private enum Numbers {
        COUNTS,
        SUMMED_SHARES,
        POOLED_SHARES,
        SHARES_BY_SEATS
    }

    private record Type(String name, int count, int[] answers) {
        double share(int v) {
            return answers[v] / (double) Arrays.stream(answers).sum();
        }
    }

    @Test
    void aDressedTableNeverGivesAnotherAnswer() {
        int plain = 0;
        int plainAndRead = 0;
        for (int seed = 0; seed < TABLES; seed++) {
            Dressed dressed = new Dressed(new Random(seed * 0x9E3779B97F4A7C15L));
            String text = String.join("¶", dressed.lines);
            plain += dressed.isPlain ? 1 : 0;
            try {
                List<Environment> read = table(text);
                assertThat(read).as("seed %d: %s", seed, text).isEqualTo(dressed.clean);
                plainAndRead += dressed.isPlain ? 1 : 0;
            } catch (InvalidInputException refusal) {
                assertThat(refusal).as("seed %d: %s", seed, text).hasMessageContaining("isTotal");
            }
        }
        assertThat(plainAndRead).as("tables with usual names that were read").isGreaterThan(plain * 85 / 100);
    }

    private static final class Dressed {
        final List<String> lines = new ArrayList<>();
        final List<Environment> clean = new ArrayList<>();
        final boolean isPlain;
        private final Random random;
        private final Numbers numbers;
        private final List<Integer> values;
        private final String word;
        private final boolean above;
        private int names;

        Dressed(Random random) {
            this.random = random;
            numbers = pick(List.of(Numbers.values()));
            values = pick(List.of(List.of(-2, 1, 3), List.of(-2, -1, 1, 2), List.of(-3, -2, -1, 1, 2, 3)));
            isPlain = random.nextBoolean();
            word = pick(isPlain || random.nextBoolean() ? KNOWN : UNKNOWN);
            above = random.nextBoolean();
            int environments = 1 + random.nextInt(3);
            lines.add("environment,type,count,"
                    + values.stream().map(String::valueOf).collect(Collectors.joining(",")));
            List<Type> all = new ArrayList<>();
            for (int e = 0; e < environments; e++) {
                all.addAll(environment(!isPlain && e == 1 ? pick(REAL) : "place " + e));
            }
            if (random.nextBoolean()) {
                lines.add("Grand " + word + ",," + total(all));
            }
        }

        private List<Type> environment(String name) {
            List<Type> types = new ArrayList<>();
            int start = lines.size();
            for (int groups = 2 + random.nextInt(2); groups > 0; groups--) {
                List<Type> group = IntStream.rangeClosed(0, random.nextInt(3))
                        .mapToObj(i -> type())
                        .toList();
                int top = lines.size();
                for (Type type : group) {
                    lines.add(name + "," + type.name() + "," + row(type));
                    if (random.nextInt(8) == 0) {
                        lines.add(pick(List.of("#" + name + ",gone," + row(type()), "# 2024, wave 3", "# checked")));
                    }
                }
                if (random.nextBoolean()) {
                    lines.add(
                            above ? top : lines.size(),
                            name + "," + group.get(0).name() + " " + word + "," + total(group));
                }
                types.addAll(group);
            }
            if (random.nextBoolean()) {
                lines.add(above ? start : lines.size(), name + "," + word + "," + total(types));
            } else if (random.nextBoolean()) {
                lines.add(name + " " + word + ",," + total(types));
            }
            clean.add(new Environment(
                    name,
                    values.stream().map(value -> BigFraction.of(value)).toList(),
                    types.stream().map(this::agents).toList(),
                    false));
            return types;
        }

        private Type type() {
            String name = !isPlain && random.nextInt(12) == 0 ? pick(REAL) : "type " + names++;
            return new Type(
                    name,
                    1 + random.nextInt(2),
                    random.ints(values.size(), 5, 200).toArray());
        }

        private AgentType agents(Type type) {
            List<BigFraction> weights = IntStream.range(0, values.size())
                    .mapToObj(v -> BigFraction.of(
                            numbers == Numbers.COUNTS ? type.answers()[v] : Math.round(1000 * type.share(v))))
                    .toList();
            return AgentType.ofWeights(type.name(), type.count(), weights, BigFraction.ONE);
        }

        private String row(Type type) {
            return total(List.of(type));
        }

        /** From the unrounded numbers, as a spreadsheet has it. */
        private String total(List<Type> types) {
            int seats = types.stream().mapToInt(Type::count).sum();
            int people = types.stream()
                    .flatMapToInt(type -> Arrays.stream(type.answers()))
                    .sum();
            return IntStream.range(0, values.size())
                    .mapToObj(v -> {
                        int answers = types.stream()
                                .mapToInt(type -> type.answers()[v])
                                .sum();
                        return switch (numbers) {
                            case COUNTS -> String.valueOf(answers);
                            case POOLED_SHARES -> percent(answers / (double) people);
                            case SUMMED_SHARES ->
                                percent(types.stream()
                                        .mapToDouble(type -> type.share(v))
                                        .sum());
                            case SHARES_BY_SEATS ->
                                percent(types.stream()
                                        .mapToDouble(type -> type.share(v) * (type.count() / (double) seats))
                                        .sum());
                        };
                    })
                    .collect(Collectors.joining(",", seats + ",", ""));
        }

        private static String percent(double share) {
            return String.format(Locale.ROOT, "%.1f%%", Math.round(1000 * share) / 10.0);
        }

        private <T> T pick(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }
    }
}
