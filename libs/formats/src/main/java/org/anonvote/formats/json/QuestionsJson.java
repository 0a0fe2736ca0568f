package org.anonvote.formats.json;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anonvote.formats.text.Words;
import org.anonvote.model.AgentType;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Opinions;
import org.anonvote.model.Question;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The {@code questions} that make an environment an agenda. */
final class QuestionsJson {
    static final String FIELD = "questions";

    private static final List<String> FIELDS = List.of("name", "weight", "types");

    /** A question's type may repeat the name of the body's, which guards against a wrong order. */
    private static final List<String> TYPE_FIELDS =
            Stream.concat(Stream.of("name"), OpinionsJson.FIELDS.stream()).toList();

    private QuestionsJson() {}

    /** The questions that a user wrote for a body of these types; none if the environment lacks the field. */
    static List<Question> read(Node environment, List<AgentType> body, OpinionsJson opinions) {
        List<Node> given = environment.items(FIELD, question -> question.only(FIELDS));
        if (given.isEmpty() && environment.find(FIELD).isPresent()) {
            throw environment.get(FIELD).refusal("the list is empty", "Give at least one question.");
        }
        List<Question> questions = new ArrayList<>();
        for (Node question : given) {
            List<Node> types = question.get("types").items();
            List<Opinions> all = new ArrayList<>();
            for (int t = 0; t < types.size(); t++) {
                String place = t < body.size() ? EnvironmentJson.place(t, body.get(t)) : "types[" + t + "]";
                requireName(
                        types.get(t).only(TYPE_FIELDS),
                        t < body.size() ? body.get(t).name() : null);
                try {
                    all.add(opinions.read(types.get(t), FIELD + "[" + questions.size() + "]." + place));
                } catch (InvalidInputException e) {
                    throw t < body.size() ? naming(body.get(t), types.get(t), e) : e;
                }
            }
            questions.add(question(question, opinions.numbers(), all));
        }
        return questions;
    }

    /** The questions that {@link #of} wrote. */
    static List<Question> readExact(Node environment) {
        return environment.items(
                FIELD,
                question ->
                        question(question, Node::fraction, question.get("types").items(OpinionsJson::readExact)));
    }

    static Json of(Question question) {
        return Json.object(out -> out.optional("name", question.name(), Json::of)
                .put("weight", Json.exact(question.weight()))
                .put("types", Json.list(question.types(), OpinionsJson::of)));
    }

    private static Question question(Node question, Function<Node, BigFraction> numbers, List<Opinions> types) {
        String name = EnvironmentJson.name(question);
        BigFraction weight = question.find("weight").map(numbers).orElse(BigFraction.ONE);
        return question.placing(() -> new Question(name, weight, types));
    }

    private static void requireName(Node type, @Nullable String due) {
        String given = EnvironmentJson.name(type);
        if (given != null && due != null && !given.equals(due)) {
            throw type.get("name")
                    .refusal(
                            "this is " + Words.quoted(given) + ", but the environment has " + Words.quoted(due)
                                    + " in this place",
                            "List a question's types in the environment's order.");
        }
    }

    /** Adds the type's name to a refusal, as the question's own entry seldom has it. */
    private static InvalidInputException naming(AgentType type, Node entry, InvalidInputException refusal) {
        String name = type.name();
        if (name == null || entry.find("name").isPresent()) {
            return refusal;
        }
        String context = Words.quoted(name) + (refusal.context().isEmpty() ? "" : " in " + refusal.context());
        return refusal.at(refusal.place(), context, refusal.value());
    }
}
