package org.anonvote.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A committee: the values that its agents may put on the reform, and each type's distribution over them.
 *
 * <p>An environment with questions is an <em>agenda</em>: one rule is wanted for all of them. Its values and seats are
 * shared, and the distributions belong to the questions. {@link #opinions} and {@link #question} serve both kinds, by
 * taking a plain environment for an agenda of one question.
 *
 * @param questions empty unless this is an agenda
 * @param values distinct and of both signs, with or without 0; given in any order and kept ascending, with the probabilities to match
 */
public record Environment(
        @Nullable String name,
        List<BigFraction> values,
        List<AgentType> types,
        Set<Restriction> restrictions,
        List<Question> questions) {
    public Environment {
        restrictions = Restriction.ordered(restrictions);
        List<Integer> order = ascendingOrder(values);
        if (questions.isEmpty()) {
            for (int t = 0; t < types.size(); t++) {
                requireOneEach(types.get(t).probabilities(), values, t);
            }
        } else {
            AgendaChecks.require(values, types, questions);
        }
        requireCommittee(types);
        if (IntStream.range(0, order.size()).allMatch(v -> order.get(v) == v)) {
            values = List.copyOf(values);
            types = List.copyOf(types);
            questions = List.copyOf(questions);
        } else {
            questions = questions.stream()
                    .map(question -> reordered(question, order))
                    .toList();
            values = reordered(values, order);
            types = types.stream()
                    .map(type -> new AgentType(
                            type.name(),
                            type.count(),
                            reordered(type.probabilities(), order),
                            type.welfareWeight(),
                            type.respondents()))
                    .toList();
        }
    }

    /** An environment of a single question. */
    public Environment(
            @Nullable String name, List<BigFraction> values, List<AgentType> types, Set<Restriction> restrictions) {
        this(name, values, types, restrictions, List.of());
    }

    public Environment(
            @Nullable String name, List<BigFraction> values, List<AgentType> types, boolean respectUnanimity) {
        this(name, values, types, respectUnanimity ? Set.of(Restriction.RESPECT_UNANIMITY) : Set.of());
    }

    /** An unnamed environment with whole-number values. */
    public static Environment of(List<Integer> values, AgentType... types) {
        return new Environment(
                null, values.stream().map(value -> BigFraction.of(value)).toList(), List.of(types), false);
    }

    /** An unnamed agenda with whole-number values, whose types are {@link AgentType#seats}. */
    public static Environment ofAgenda(List<Integer> values, List<AgentType> types, Question... questions) {
        return new Environment(
                null,
                values.stream().map(value -> BigFraction.of(value)).toList(),
                types,
                Set.of(),
                List.of(questions));
    }

    public boolean isAgenda() {
        return !questions.isEmpty();
    }

    /** The number of questions, which is 1 for a plain environment. */
    public int questionCount() {
        return Math.max(1, questions.size());
    }

    /** The questions' weights, scaled to sum to 1. */
    public List<BigFraction> questionShares() {
        return isAgenda()
                ? Opinions.rescaled(questions.stream().map(Question::weight).toList())
                : List.of(BigFraction.ONE);
    }

    /** What the type at index t thinks of the question at index s. */
    public Opinions opinions(int s, int t) {
        return isAgenda()
                ? questions.get(s).types().get(t)
                : new Opinions(types.get(t).probabilities(), types.get(t).respondents());
    }

    /** The plain environment in which only the question at this index comes before the body. */
    public Environment question(int s) {
        if (!isAgenda()) {
            return this;
        }
        List<AgentType> opinionated = IntStream.range(0, types.size())
                .mapToObj(t -> types.get(t).with(opinions(s, t)))
                .toList();
        return new Environment(questions.get(s).name(), values, opinionated, restrictions);
    }

    /**
     * The same body and questions with other opinions.
     *
     * @param changed is given the index of a question and then that of a type, both in rising order
     */
    public Environment withOpinions(BiFunction<Integer, Integer, Opinions> changed) {
        List<AgentType> newTypes = new ArrayList<>(types);
        List<Question> newQuestions = new ArrayList<>();
        for (int s = 0; s < questionCount(); s++) {
            List<Opinions> all = new ArrayList<>();
            for (int t = 0; t < types.size(); t++) {
                all.add(changed.apply(s, t));
                newTypes.set(t, isAgenda() ? types.get(t) : types.get(t).with(all.get(t)));
            }
            if (isAgenda()) {
                newQuestions.add(
                        new Question(questions.get(s).name(), questions.get(s).weight(), all));
            }
        }
        return new Environment(name, values, newTypes, restrictions, newQuestions);
    }

    public boolean respectUnanimity() {
        return restrictions.contains(Restriction.RESPECT_UNANIMITY);
    }

    /** The number of agents, n. */
    public int agents() {
        int agents = 0;
        for (AgentType type : types) {
            agents += type.count();
        }
        return agents;
    }

    /** How many values are negative. */
    public int negatives() {
        int negatives = 0;
        while (values.get(negatives).signum() < 0) {
            negatives++;
        }
        return negatives;
    }

    /** Whether 0 is a value. */
    public boolean hasNeutral() {
        return values.get(negatives()).signum() == 0;
    }

    /** The index of the first positive value. */
    public int firstPositive() {
        return negatives() + (hasNeutral() ? 1 : 0);
    }

    private static List<Integer> ascendingOrder(List<BigFraction> values) {
        List<Integer> order = IntStream.range(0, values.size())
                .boxed()
                .sorted(Comparator.comparing(values::get))
                .toList();
        for (int rank = 0; rank < order.size(); rank++) {
            int v = order.get(rank);

            if (rank > 0 && values.get(v).equals(values.get(order.get(rank - 1)))) {
                throw new InvalidInputException(
                        "values[" + v + "]",
                        Fractions.brief(values.get(v)) + " repeats values[" + order.get(rank - 1) + "]",
                        "List each value once, and add up its probabilities.");
            }
        }
        if (!hasBothSigns(values)) {
            throw new InvalidInputException(
                    "values",
                    "the values do not have both signs",
                    "Give at least one negative value and one positive value.");
        }
        return order;
    }

    static void requireOneEach(List<BigFraction> probabilities, List<BigFraction> values, int t) {
        if (probabilities.size() != values.size()) {
            throw new InvalidInputException(
                    "types[" + t + "]",
                    "the type has " + probabilities.size() + " probabilities for " + values.size() + " values",
                    "Give one for each value, in the same order; 0 is allowed.");
        }
    }

    private static void requireCommittee(List<AgentType> types) {
        long agents = 0;
        for (AgentType type : types) {
            agents += type.count();
        }
        if (agents < 2) {
            throw new InvalidInputException(
                    "types",
                    "the committee has " + agents + (agents == 1 ? " agent" : " agents") + ", fewer than 2",
                    "Raise a count, or add a type.");
        }
        if (agents > Integer.MAX_VALUE) {
            throw new TooLargeException(
                    "types", "the committee has " + agents + " agents", "Lower the number of agents.");
        }
    }

    private static boolean hasBothSigns(List<BigFraction> values) {
        return values.stream().anyMatch(value -> value.signum() < 0)
                && values.stream().anyMatch(value -> value.signum() > 0);
    }

    private static List<BigFraction> reordered(List<BigFraction> numbers, List<Integer> order) {
        return numbers.isEmpty() ? numbers : order.stream().map(numbers::get).toList();
    }

    private static Question reordered(Question question, List<Integer> order) {
        List<Opinions> types = question.types().stream()
                .map(type -> new Opinions(reordered(type.probabilities(), order), type.respondents()))
                .toList();
        return new Question(question.name(), question.weight(), types);
    }
}
