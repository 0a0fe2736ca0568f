package org.anonvote.experiments;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.anonvote.formats.Job;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Opinions;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A survey taken again and again: in each job, every type's respondents are drawn anew from its own probabilities.
 * An agenda's questions are drawn apart, as if each had been put to other people.
 * Users cite a bootstrap by its seed, so the draws must never change.
 *
 * @param survey its every type has its {@code respondents}
 */
record Bootstrap(long seed, int size, Environment survey, List<String> warnings) implements Generator {
    private static final List<String> FIELDS = List.of("seed", "size", "environment");
    private static final int DEFAULT_SIZE = 1_000;
    private static final String DRAWN_APART =
            "The bootstrap draws each question apart. If the same people answered them all,"
                    + " their answers move together, and the true intervals may be wider or narrower.";

    /** A binomial draw takes about the root of its tries in steps, and this many cost as much as another draw. */
    private static final int STEPS_A_DRAW = 100;

    static Bootstrap read(Node node) {
        long seed = node.only(FIELDS).find("seed").map(Node::longInteger).orElse(1L);
        int size = node.find("size").map(given -> given.integerFrom(1)).orElse(DEFAULT_SIZE);
        Node sizeNode = node.find("size").orElse(node);
        sizeNode.placing(() -> Jobs.requireFew(size));
        List<String> warnings = new ArrayList<>();
        Environment given = EnvironmentJson.read(node.get("environment"), warnings);
        Environment survey = node.get("environment").placing(() -> sampled(given, cells(node.get("environment"))));
        return sizeNode.placing(() -> of(seed, size, survey, warnings));
    }

    /**
     * The bootstrap of a submission's only job.
     *
     * @param cells see {@link Jobs#cells}
     */
    static Bootstrap of(long seed, int size, Job job, List<List<BigFraction>> cells) {
        Environment given = ((Job.SolveTask) job.task()).environment();
        Environment survey = sampled(given, cells);
        List<String> warnings = new ArrayList<>(job.warnings());
        if (!survey.equals(given)) {
            warnings.add(countsNote(survey));
        }
        return of(seed, Jobs.requireFew(size), survey, warnings);
    }

    /** Each type's {@code weights} as the document has them, question after question; none for a type without. */
    static List<List<BigFraction>> cells(Node environment) {
        List<Node> owners = environment.find("questions").map(Node::items).orElse(List.of(environment));
        return owners.stream()
                .flatMap(owner -> owner.get("types").items().stream())
                .map(type -> type.items("weights", Node::fraction))
                .toList();
    }

    private static Bootstrap of(long seed, int size, Environment survey, List<String> warnings) {
        long draws = 0;
        for (int s = 0; s < survey.questionCount(); s++) {
            for (int t = 0; t < survey.types().size(); t++) {
                int respondents = Objects.requireNonNull(survey.opinions(s, t).respondents());
                draws += survey.values().size() * (1 + (long) Math.sqrt(respondents) / STEPS_A_DRAW);
            }
        }
        if (survey.questionCount() > 1) {
            warnings.add(DRAWN_APART);
        }
        if (size > Draws.MOST / draws) {
            throw new TooLargeException(
                    "",
                    "the bootstrap needs more than " + Words.count(Draws.MOST) + " random numbers",
                    "Lower the size to " + Words.count(Draws.MOST / draws) + ".");
        }
        return new Bootstrap(seed, size, survey, warnings);
    }

    @Override
    public int check(MessageDigest content) {
        content.update((kind() + " " + seed + " " + size).getBytes(StandardCharsets.UTF_8));
        content.update(new Job(0, new Job.SolveTask(survey), Map.of(), warnings, null).toJson());
        return size;
    }

    @Override
    public void forEach(Consumer<Job> action) {
        for (int index = 0; index < size; index++) {
            Draws draws = new Draws(seed, index);
            Environment drawn = survey.withOpinions((s, t) -> redrawn(survey.opinions(s, t), draws));
            action.accept(new Job(index, new Job.SolveTask(drawn), Map.of(), warnings, null));
        }
    }

    @Override
    public String kind() {
        return "bootstrap";
    }

    /** A multinomial draw: each value in turn takes its share of the respondents who are left. */
    private static Opinions redrawn(Opinions type, Draws draws) {
        List<BigFraction> counts = new ArrayList<>();
        int left = Objects.requireNonNull(type.respondents());
        BigFraction rest = BigFraction.ONE;
        for (BigFraction probability : type.probabilities()) {
            int count = draws.binomial(
                    left,
                    probability.signum() == 0 ? 0 : probability.divide(rest).doubleValue());
            counts.add(BigFraction.of(count));
            left -= count;
            rest = rest.subtract(probability);
        }
        return Opinions.ofWeights(counts);
    }

    /** Gives each type that lacks its {@code respondents} the sum of its cells. */
    private static Environment sampled(Environment given, List<List<BigFraction>> cells) {
        return given.withOpinions((s, t) -> {
            Opinions opinions = given.opinions(s, t);
            String place = (given.isAgenda() ? "questions[" + s + "]." : "") + "types[" + t + "]";
            List<BigFraction> own =
                    cells.isEmpty() ? List.of() : cells.get(s * given.types().size() + t);
            return opinions.respondents() == null ? opinions.withRespondents(counted(own, place)) : opinions;
        });
    }

    private static int counted(List<BigFraction> weights, String place) {
        if (weights.isEmpty() || !weights.stream().allMatch(Numerals::isWhole)) {
            throw new InvalidInputException(
                    place,
                    "the size of this type's sample is not known",
                    "Give it as \"respondents\", or give the survey's counts as whole-number \"weights\".");
        }
        BigFraction sum = Fractions.sum(weights);
        if (sum.compareTo(BigFraction.of(Integer.MAX_VALUE)) > 0) {
            throw new TooLargeException(
                    place + ".weights",
                    "the weights sum to " + Fractions.brief(sum) + ", too many for a sample",
                    "Give its size as \"respondents\".");
        }
        return sum.intValue();
    }

    private static String countsNote(Environment survey) {
        IntSummaryStatistics sizes = IntStream.range(
                        0, survey.questionCount() * survey.types().size())
                .map(i -> Objects.requireNonNull(survey.opinions(
                                i / survey.types().size(), i % survey.types().size())
                        .respondents()))
                .summaryStatistics();
        String range = sizes.getMin() == sizes.getMax()
                ? Words.count(sizes.getMin())
                : Words.count(sizes.getMin()) + " to " + Words.count(sizes.getMax());
        boolean mayBePercentages = sizes.getMin() >= 98 && sizes.getMax() <= 102;
        return "The whole numbers given were taken as counts of respondents, " + range + " for each type. "
                + (mayBePercentages ? "They look like percentages; if so, the error bars are wrong. " : "")
                + "If they are not counts, give each type its \"respondents\".";
    }
}
