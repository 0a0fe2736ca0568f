package org.anonvote.tables;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Text;
import org.anonvote.model.Environment;

/** Tables for tests, in which ¶ is a line break. */
final class Tables {
    private Tables() {}

    static Source source(String text) {
        return Source.of(text.replace('¶', '\n').getBytes(StandardCharsets.UTF_8));
    }

    static List<TableEnvironment> read(Source source) {
        List<TableEnvironment> read = new ArrayList<>();
        EnvironmentTable.forEach(Text.of(source), read::add);
        return read;
    }

    static List<Environment> table(String text) {
        return read(source(text)).stream().map(TableEnvironment::environment).toList();
    }

    static List<String> warnings(String text) {
        return read(source(text)).stream()
                .flatMap(read -> read.warnings().stream())
                .toList();
    }

    /** Like {@code Oise: towns 2, villages 3; Somme: towns 1}. */
    static String seats(Source source) {
        return read(source).stream()
                .map(TableEnvironment::environment)
                .map(environment -> environment.types().stream()
                        .map(type -> (type.name() == null ? "" : type.name() + " ") + type.count())
                        .collect(Collectors.joining(
                                ", ", environment.name() == null ? "" : environment.name() + ": ", "")))
                .collect(Collectors.joining("; "));
    }
}
