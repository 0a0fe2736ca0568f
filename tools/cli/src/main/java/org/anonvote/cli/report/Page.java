package org.anonvote.cli.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.formats.words.Figures;
import org.anonvote.model.Environment;

/** Text for a terminal: paragraphs that wrap, and tables that line up. */
final class Page {
    private static final int WIDTH = 96;
    private static final Pattern DECIMAL = Pattern.compile("-?[\\d,]+((?:\\.\\d+)?%?)");

    private final StringBuilder text = new StringBuilder();

    /** After a blank line. */
    Page paragraph(String words) {
        if (!text.isEmpty()) {
            text.append('\n');
        }
        return line(words);
    }

    Page line(String words) {
        int column = 0;
        for (String word : Pattern.compile(" ").splitAsStream(words).toList()) {
            if (column > 0) {
                boolean fits = column + 1 + word.length() <= WIDTH;
                text.append(fits ? ' ' : '\n');
                column = fits ? column + 1 : 0;
            }
            text.append(word);
            column += word.length();
        }
        text.append('\n');
        return this;
    }

    /** @param alignment {@code <} or {@code >} for each column; the last of them holds for any more */
    Page table(String alignment, List<List<String>> given) {
        List<List<String>> rows = withPointsAligned(given);
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int c = 0; c < row.size(); c++) {
                widths[c] = Math.max(widths[c], width(row.get(c)));
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < row.size(); c++) {
                String padding = " ".repeat(widths[c] - width(row.get(c)));
                boolean left = alignment.charAt(Math.min(c, alignment.length() - 1)) == '<';
                line.append(widths[c] == 0 ? "" : "  ").append(left ? row.get(c) + padding : padding + row.get(c));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return this;
    }

    /** A row for each item, under the heads. */
    <T> Page table(String alignment, List<String> heads, List<T> items, Function<T, List<String>> row) {
        return table(
                alignment,
                Stream.concat(Stream.of(heads), items.stream().map(row)).toList());
    }

    /** A row for each type, after its name. */
    Page byType(String alignment, Environment environment, List<String> heads, IntFunction<List<String>> cells) {
        List<Integer> types =
                IntStream.range(0, environment.types().size()).boxed().toList();
        return table(
                alignment,
                joined(List.of(""), heads),
                types,
                t -> joined(List.of(Figures.typeName(environment, t)), cells.apply(t)));
    }

    /** Puts more cells after the first ones of a row. Equal cells are all kept. */
    static List<String> joined(List<String> cells, List<String> more) {
        return Stream.concat(cells.stream(), more.stream()).toList();
    }

    @Override
    public String toString() {
        return text.toString();
    }

    /** Pads decimals on the right, so that their points line up. */
    private static List<List<String>> withPointsAligned(List<List<String>> rows) {
        Map<Integer, Integer> longest = new HashMap<>();
        for (List<String> row : rows) {
            for (int c = 0; c < row.size(); c++) {
                longest.merge(c, afterUnits(row.get(c)), Math::max);
            }
        }
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(c -> {
                            int after = afterUnits(row.get(c));
                            return row.get(c) + " ".repeat(after < 0 ? 0 : longest.getOrDefault(c, after) - after);
                        })
                        .toList())
                .toList();
    }

    /** How many characters follow a decimal's units digit; -1 for any other cell. */
    private static int afterUnits(String cell) {
        Matcher decimal = DECIMAL.matcher(cell);
        return decimal.matches() ? decimal.group(1).length() : -1;
    }

    /** East Asian letters take two columns, and accents none. */
    private static int width(String cell) {
        return cell.codePoints()
                .map(c -> switch (Character.UnicodeScript.of(c)) {
                    case HAN, HIRAGANA, KATAKANA, HANGUL -> 2;
                    case INHERITED -> 0;
                    default -> 1;
                })
                .sum();
    }
}
