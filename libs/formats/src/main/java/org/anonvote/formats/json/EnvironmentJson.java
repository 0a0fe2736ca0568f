package org.anonvote.formats.json;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.anonvote.formats.text.Words;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.Question;
import org.anonvote.model.Restriction;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.size.ProblemSize;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** An environment as users write it, and as jobs and results repeat it: values ascending, probabilities exact. */
public final class EnvironmentJson {
    /** The fields that ask for restrictions. */
    public static final List<String> RESTRICTIONS =
            Arrays.stream(Restriction.values()).map(Restriction::key).toList();

    public static final List<String> FIELDS = Stream.concat(
                    Stream.of("name", "values", "types", QuestionsJson.FIELD, EnvironmentNotes.FIELD),
                    RESTRICTIONS.stream())
            .toList();

    private static final List<String> TYPE_FIELDS =
            List.of("name", "count", "probabilities", "weights", "distribution", "welfareWeight", "respondents");
    private static final int MAX_NUMBERS = 10_000;
    private static final int MAX_DENOMINATOR_BITS = (int) Math.ceil(5_000 / Math.log10(2));

    private EnvironmentJson() {}

    /** A user's environment, within the size limits. Its notes, and any rescaling, add to {@code warnings}. */
    public static Environment read(Node node, List<String> warnings) {
        return read(node.only(FIELDS), Node::fraction, warnings);
    }

    /** As above, for an object whose field names are already checked and whose numbers may be expressions. */
    public static Environment read(Node node, Function<Node, BigFraction> numbers, List<String> warnings) {
        Environment environment = unsized(node, numbers, warnings);
        node.placing(() -> ProblemSize.of(environment).requireWithinLimits());
        return environment;
    }

    /** A user's environment that is not to be solved, so that the limits of a solve do not hold. */
    public static Environment readOfAnySize(Node node, List<String> warnings) {
        return unsized(node.only(FIELDS), Node::fraction, warnings);
    }

    private static Environment unsized(Node node, Function<Node, BigFraction> numbers, List<String> warnings) {
        warnings.addAll(EnvironmentNotes.read(node));
        int width = node.get("values").items().size();
        int height = node.find("types").map(types -> types.items().size()).orElse(0);
        node.placing(() -> requireFewNumbers(height, width));
        List<BigFraction> values = numbers(node.get("values"), numbers);
        OpinionsJson opinions = new OpinionsJson(values, numbers, warnings);
        boolean isAgenda = node.find(QuestionsJson.FIELD).isPresent();
        List<AgentType> types = new ArrayList<>();
        for (Node type : node.get("types").items()) {
            AgentType seats = seats(type.only(TYPE_FIELDS), numbers);
            if (isAgenda) {
                OpinionsJson.requireNone(type);
            }
            types.add(isAgenda ? seats : seats.with(opinions.read(type, place(types.size(), seats))));
        }
        return environment(node, values, types, QuestionsJson.read(node, types, opinions));
    }

    /** An environment that {@link #of} wrote. Nothing is rescaled. */
    public static Environment readExact(Node node) {
        List<Question> questions = QuestionsJson.readExact(node);
        List<AgentType> types = node.get("types").items(type -> {
            AgentType seats = seats(type, Node::fraction);
            return questions.isEmpty() ? seats.with(OpinionsJson.readExact(type)) : seats;
        });
        return environment(node, node.get("values").items(Node::fraction), types, questions);
    }

    public static Json of(Environment environment) {
        return Json.object(out -> {
            out.optional("name", environment.name(), Json::of)
                    .put("values", Json.list(environment.values(), Json::exact))
                    .put("types", Json.list(environment.types(), EnvironmentJson::of))
                    .nonEmpty(QuestionsJson.FIELD, environment.questions(), QuestionsJson::of);
            writeRestrictions(out, environment.restrictions());
        });
    }

    private static Json of(AgentType type) {
        BigFraction weight = type.welfareWeight();
        return Json.object(out -> out.optional("name", type.name(), Json::of)
                .put("count", type.count())
                .nonEmpty("probabilities", type.probabilities(), Json::exact)
                .optional("welfareWeight", weight.equals(BigFraction.ONE) ? null : weight, Json::exact)
                .optional("respondents", type.respondents(), Json::of));
    }

    /** The restrictions that this object sets to true. */
    public static Set<Restriction> readRestrictions(Node node) {
        return restrictions(key -> node.find(key).map(Node::bool).orElse(false));
    }

    /** Those whose keys are asked for. */
    public static Set<Restriction> restrictions(Predicate<String> asked) {
        Set<Restriction> all = EnumSet.allOf(Restriction.class);
        all.removeIf(restriction -> !asked.test(restriction.key()));
        return all;
    }

    public static void writeRestrictions(JsonFields out, Set<Restriction> restrictions) {
        restrictions.forEach(restriction -> out.put(restriction.key(), true));
    }

    /** Refuses a shape that is far past what can be solved, before any arithmetic is spent on its numbers. */
    public static long requireFewNumbers(int types, int values) {
        long numbers = (types + 1L) * values;
        if (numbers > MAX_NUMBERS) {
            throw new TooLargeException(
                    "",
                    "the problem is too large: it has " + Words.count(types) + " types and " + Words.count(values)
                            + " values",
                    "Lower the number of types or of values.");
        }
        return numbers;
    }

    /** Refuses numbers whose sum alone would take long, as unrelated denominators multiply. */
    public static List<BigFraction> requireSummable(List<BigFraction> numbers) {
        long bits = 0;
        for (BigFraction number : numbers) {
            bits += number.getDenominator().bitLength();
        }
        if (bits > MAX_DENOMINATOR_BITS) {
            // It throws as soon as the limit is passed.
            Fractions.commonDenominator(numbers, MAX_DENOMINATOR_BITS);
        }
        return numbers;
    }

    private static Environment environment(
            Node node, List<BigFraction> values, List<AgentType> types, List<Question> questions) {
        String name = name(node);
        Set<Restriction> restrictions = readRestrictions(node);
        return node.placing(() -> new Environment(name, values, types, restrictions, questions));
    }

    /** A type without its opinions. */
    private static AgentType seats(Node type, Function<Node, BigFraction> numbers) {
        String name = name(type);
        Node countNode = type.get("count");
        int count = countNode.integer(numbers.apply(countNode));
        BigFraction weight = type.find("welfareWeight").map(numbers).orElse(BigFraction.ONE);
        return type.placing(() -> new AgentType(name, count, List.of(), weight));
    }

    /** Names a type in a warning. */
    static String place(int t, AgentType type) {
        String name = type.name();
        return "types[" + t + "]" + (name == null ? "" : " (" + Words.quoted(name) + ")");
    }

    static List<BigFraction> numbers(Node list, Function<Node, BigFraction> numbers) {
        List<BigFraction> read = list.items(numbers);
        return list.placing(() -> requireSummable(read));
    }

    static @Nullable String name(Node node) {
        return node.find("name").map(Node::name).orElse(null);
    }
}
