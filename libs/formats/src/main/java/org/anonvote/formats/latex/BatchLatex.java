package org.anonvote.formats.latex;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Finding;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.ResultTable;

/** A batch's results, a row each, as they come. A tabular cannot break across pages, so a long batch gets several. */
public final class BatchLatex implements ResultTable {
    private static final int ROWS_A_PAGE = 36;

    /** Opens a group in which a sweep's columns fit an article's margins. */
    private static final String NARROW = "{\\footnotesize\\setlength{\\tabcolsep}{4pt}%\n";

    private static final List<String> FINDINGS =
            List.of("Agents", "Threshold", "Ordinal", "Cardinal", "Weighted", "First best", "Ratio");

    private final List<String> parameters;
    private final String top;
    private final int columns;

    /** The footnotes of the tabular that is being written. */
    private final List<String> notes = new ArrayList<>();

    private List<String> lastWarnings = List.of();
    private long rows;

    /** @param parameters the names of the batch's sweep parameters, which then stand for each result's name */
    public BatchLatex(List<String> parameters) {
        this.parameters = parameters;
        List<String> header = new ArrayList<>(parameters.isEmpty() ? List.of("Result") : List.of());
        parameters.forEach(name -> header.add(Tabular.text(name)));
        header.addAll(FINDINGS);
        columns = header.size();
        top = NARROW + Tabular.begin(columns) + Tabular.header(header);
    }

    @Override
    public String header() {
        return Tabular.NEEDS + "% The ratio is cardinal over ordinal welfare.\n" + top;
    }

    @Override
    public String row(Headline result) {
        String pageBreak = rows > 0 && rows % ROWS_A_PAGE == 0 ? footer() + Tabular.BETWEEN + top : "";
        rows++;
        List<String> cells = new ArrayList<>();
        if (parameters.isEmpty()) {
            cells.add(result.name() == null ? "$" + result.index() + "$" : Tabular.text(result.name()));
        }
        parameters.forEach(name -> cells.add(Tabular.number(result.parameters().get(name))));
        if (result.finding() == Finding.FAILED) {
            cells.add(Tabular.span(FINDINGS.size(), "failed"));
        } else {
            cells.add("$" + result.agents() + "$");
            cells.add("$" + result.bestThreshold() + "$"
                    + (result.votesNeeded().isEmpty() ? "" : mark("If nobody is neutral")));
            String restricted =
                    result.restrictions().isEmpty() ? "" : mark("Under " + Tabular.keys(result.restrictions()));
            Figure.WELFARE.forEach(
                    level -> cells.add(Tabular.figure(result, level) + (level == Figure.CARDINAL ? restricted : "")));
            cells.add(Tabular.figure(result, Figure.CARDINAL_OVER_ORDINAL));
        }
        // A sweep's or a bootstrap's warnings come with every result, and are told once.
        String comments = result.warnings().equals(lastWarnings) ? "" : Tabular.comments(result.warnings());
        lastWarnings = result.warnings();
        return pageBreak + comments + Tabular.row(cells);
    }

    @Override
    public String footer() {
        List<String> lines = notes.stream()
                .map(note -> Tabular.span(columns, mark(note) + " " + note + "."))
                .toList();
        notes.clear();
        return Tabular.end(lines) + "}\n";
    }

    private String mark(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
        }
        return "\\textsuperscript{" + (char) ('a' + notes.indexOf(note)) + "}";
    }
}
