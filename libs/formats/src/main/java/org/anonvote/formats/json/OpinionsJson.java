package org.anonvote.formats.json;

import java.util.List;
import java.util.function.Function;
import org.anonvote.model.Fractions;
import org.anonvote.model.Opinions;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Reads one type's distribution over the values, which stands in the type itself or, in an agenda, in each question.
 *
 * @param numbers reads a number, which in a sweep may be an expression
 * @param warnings is told of any rescaling
 */
record OpinionsJson(List<BigFraction> values, Function<Node, BigFraction> numbers, List<String> warnings) {
    static final List<String> FIELDS = List.of("probabilities", "weights", "distribution", "respondents");

    private static final List<String> FORMS = FIELDS.subList(0, 3);
    private static final BigFraction TOLERANCE = BigFraction.of(1, 1_000_000_000);

    /** @param place names the type in a warning */
    Opinions read(Node type, String place) {
        return sampled(distribution(type, place), type, numbers);
    }

    /** Opinions that {@link #of} wrote. Nothing is rescaled. */
    static Opinions readExact(Node type) {
        List<BigFraction> probabilities = type.get("probabilities").items(Node::fraction);
        return sampled(type.placing(() -> new Opinions(probabilities, null)), type, Node::fraction);
    }

    static Json of(Opinions opinions) {
        return Json.object(out -> out.put("probabilities", Json.list(opinions.probabilities(), Json::exact))
                .optional("respondents", opinions.respondents(), Json::of));
    }

    /** Refuses a type of an agenda that has opinions of its own, as it would not be clear which hold. */
    static void requireNone(Node type) {
        for (String field : FIELDS) {
            if (type.find(field).isPresent()) {
                throw type.get(field)
                        .refusal(
                                "the type has \"" + field + "\" of its own, and the environment also has \"questions\"",
                                "In an agenda, give it in each question's \"types\" and not here.");
            }
        }
    }

    private Opinions distribution(Node type, String place) {
        List<String> forms =
                FORMS.stream().filter(form -> type.find(form).isPresent()).toList();
        if (forms.size() != 1) {
            throw type.refusal(
                    forms.isEmpty()
                            ? "the type has neither \"probabilities\" nor \"weights\" nor a \"distribution\""
                            : "the type has both \"" + forms.get(0) + "\" and \"" + forms.get(1) + "\"",
                    "Give one of them.");
        }
        if (forms.contains("distribution")) {
            List<BigFraction> masses = DistributionJson.weights(type.get("distribution"), values, numbers);
            return type.placing(() -> Opinions.ofWeights(masses));
        }
        Node list = type.get(forms.get(0));
        if (list.items().size() != values.size()) {
            throw list.refusal(
                    "there are " + list.items().size() + " " + list.key() + " for " + values.size() + " values",
                    "Give one for each value, in the same order; 0 is allowed.");
        }
        List<BigFraction> given = EnvironmentJson.numbers(list, numbers);
        if (forms.contains("weights")) {
            return type.placing(() -> Opinions.ofWeights(given));
        }
        BigFraction sum = Fractions.sum(given);
        if (sum.equals(BigFraction.ONE) || sum.subtract(1).abs().compareTo(TOLERANCE) > 0) {
            return type.placing(() -> new Opinions(given, null));
        }
        warnings.add(place + ": probabilities summed to 1 " + (sum.compareTo(BigFraction.ONE) > 0 ? "+ " : "- ")
                + Fractions.brief(sum.subtract(1).abs()) + " and were rescaled to sum to 1.");
        List<BigFraction> rescaled = given.stream().map(p -> p.divide(sum)).toList();
        return type.placing(() -> new Opinions(rescaled, null));
    }

    private static Opinions sampled(Opinions read, Node type, Function<Node, BigFraction> numbers) {
        return type.find("respondents")
                .map(size -> size.integer(numbers.apply(size)))
                .map(size -> type.placing(() -> read.withRespondents(size)))
                .orElse(read);
    }
}
