package org.anonvote.cli.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.formats.json.Allowance;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.formats.words.Figures;
import org.apache.commons.numbers.fraction.BigFraction;

/** Names the points of a sweep, and the groups of a summary, so that no two read alike. */
final class PointLabels {
    private PointLabels() {}

    /** Each result's parameters, or else its name. */
    static List<String> ofResults(List<Headline> lines) {
        Map<String, Function<BigFraction, String>> formats = new HashMap<>();
        Function<String, Function<BigFraction, String>> apart = name -> Figures.apart(
                lines.stream().flatMap(line -> parameter(line, name).stream()).toList());
        return lines.stream()
                .map(line -> line.parameters().isEmpty()
                        ? Words.excerpt(Objects.requireNonNullElse(line.name(), ""))
                        : line.parameters().keySet().stream()
                                .map(name -> name + "="
                                        + parameter(line, name)
                                                .map(formats.computeIfAbsent(name, apart))
                                                .orElse(Figures.UNKNOWN))
                                .collect(Collectors.joining(" ")))
                .toList();
    }

    /** Each group's values of one name. Where doubles cannot tell them apart, their place in the sweep does. */
    static List<String> ofGroups(List<Node> groups, String name) {
        List<Node> keys =
                groups.stream().map(group -> group.get("key").get(name)).toList();
        Function<BigFraction, String> format = Figures.apart(keys.stream()
                .flatMap(key -> Stream.of("min", "max").flatMap(end -> end(key, end).stream()))
                .toList());
        Function<Node, String> range = key -> Stream.of("min", "max")
                .map(end -> end(key, end).map(format).orElse(Figures.UNKNOWN))
                .distinct()
                .collect(Collectors.joining(".."));
        Map<String, Set<Long>> positions = keys.stream()
                .collect(Collectors.groupingBy(
                        range, Collectors.mapping(key -> BatchReport.count(key, "position"), Collectors.toSet())));
        return keys.stream()
                .map(key -> Words.printable(name) + "=" + range.apply(key)
                        + (positions.getOrDefault(range.apply(key), Set.of()).size() > 1
                                ? " (point " + (BatchReport.count(key, "position") + 1) + ")"
                                : ""))
                .toList();
    }

    private static Optional<BigFraction> end(Node key, String end) {
        return key.find(end).map(Node::fraction);
    }

    /** A stored row has only the double, whose shortest decimal is what was typed, if that was short. */
    private static Optional<BigFraction> parameter(Headline line, String name) {
        return Optional.ofNullable(line.parameters().get(name))
                .flatMap(quantity -> Optional.ofNullable(quantity.exact())
                        .or(() -> Optional.ofNullable(quantity.value()).map(String::valueOf)))
                .map(text -> Numerals.parse(text, Allowance.OWN.numberLength()));
    }
}
