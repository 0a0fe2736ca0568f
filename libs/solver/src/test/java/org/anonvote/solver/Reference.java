package org.anonvote.solver;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Opinions;
import org.anonvote.model.Question;
import org.anonvote.model.Restriction;
import org.apache.commons.numbers.fraction.BigFraction;

/** An environment with answers from an independent solver; see testdata/README.md. */
record Reference(Environment environment, JsonNode expected) {
    static List<Reference> exact() {
        return read("exact.jsonl");
    }

    static List<Reference> neutral() {
        return read("neutral.jsonl");
    }

    static List<Reference> restricted() {
        return read("restricted.jsonl");
    }

    static List<Reference> agendas() {
        return read("agendas.jsonl");
    }

    static List<Reference> large() {
        return read("large.jsonl");
    }

    BigFraction expected(String field) {
        return number(expected.get(field));
    }

    @Override
    public String toString() {
        return environment.name();
    }

    static List<Reference> read(String file) {
        try {
            List<Reference> references = new ArrayList<>();
            ObjectMapper mapper = new ObjectMapper();
            for (String line : Files.readAllLines(Path.of("../../testdata", file))) {
                JsonNode node = mapper.readTree(line);
                references.add(new Reference(
                        environment(node.has("environment") ? node.get("environment") : node),
                        node.has("about") ? node.get("about") : node.path("expected")));
            }
            return references;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Environment environment(JsonNode node) {
        List<AgentType> types = new ArrayList<>();
        for (JsonNode type : node.get("types")) {
            BigFraction welfareWeight = type.has("welfareWeight") ? number(type.get("welfareWeight")) : BigFraction.ONE;
            AgentType seats = new AgentType(null, type.get("count").asInt(), List.of(), welfareWeight);
            types.add(node.has("questions") ? seats : seats.with(opinions(type)));
        }
        List<Question> questions = node.path("questions")
                .valueStream()
                .map(question -> new Question(
                        null,
                        question.has("weight") ? number(question.get("weight")) : BigFraction.ONE,
                        question.get("types")
                                .valueStream()
                                .map(Reference::opinions)
                                .toList()))
                .toList();
        Set<Restriction> restrictions = EnumSet.allOf(Restriction.class);
        restrictions.removeIf(restriction -> !node.path(restriction.key()).asBoolean());
        return new Environment(node.get("name").asText(), numbers(node.get("values")), types, restrictions, questions);
    }

    private static Opinions opinions(JsonNode type) {
        return Opinions.ofWeights(numbers(type.has("weights") ? type.get("weights") : type.get("probabilities")));
    }

    private static List<BigFraction> numbers(JsonNode array) {
        return array.valueStream().map(Reference::number).toList();
    }

    private static BigFraction number(JsonNode node) {
        if (node.asText().contains("/")) {
            return BigFraction.parse(node.asText());
        }
        BigDecimal decimal = new BigDecimal(node.asText());
        return BigFraction.of(decimal.unscaledValue())
                .multiply(BigFraction.of(10).pow(-decimal.scale()));
    }
}
