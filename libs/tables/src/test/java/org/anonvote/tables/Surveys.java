package org.anonvote.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Source;

/** Surveys for tests, in which ¶ is a line break. Options are written as on the command line, without quoting. */
final class Surveys {
    private Surveys() {}

    static Source input(String name) {
        return Source.of(Path.of("../../testdata/inputs", name));
    }

    static Tabulation tabulate(Source survey, String options) {
        return Tabulation.of(
                survey,
                new SurveyPlan(Arrays.stream(options.split(" ?--"))
                        .skip(1)
                        .map(option -> option.split(" ", 2))
                        .map(words -> Map.entry(words[0], words[1]))
                        .toList()));
    }

    static Tabulation tabulate(String survey, String options) {
        return tabulate(Tables.source(survey), options);
    }

    static Node environment(Tabulation tabulation) {
        return JsonInput.parse(tabulation.json().toBytes());
    }

    /** The notes that travel with the environment. */
    static List<String> doubts(Tabulation tabulation) {
        return environment(tabulation).items("notes", Node::string);
    }

    static List<Integer> respondents(Tabulation tabulation) {
        return environment(tabulation)
                .get("types")
                .items(type -> type.get("respondents").integer());
    }

    /** Compares the values and the types, with ' for a quotation mark, and leaves the notes aside. */
    static void assertGives(Tabulation tabulation, String environment) {
        String json = new String(tabulation.json().toBytes(), StandardCharsets.UTF_8);
        assertThat(json.replaceFirst(",\"notes\":.*", "}")).isEqualTo(environment.replace('\'', '"'));
    }
}
