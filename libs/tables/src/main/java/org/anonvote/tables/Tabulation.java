package org.anonvote.tables;

import java.util.List;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.text.Source;
import org.anonvote.tables.cells.workbook.SheetText;
import org.anonvote.tables.survey.Coding;
import org.anonvote.tables.survey.CountedSurvey;
import org.anonvote.tables.survey.SurveyOptions;

/** A survey counted into an environment, with an account of how it was read. Several answers make it an agenda. */
public final class Tabulation {
    private final CountedSurvey survey;

    private Tabulation(CountedSurvey survey) {
        this.survey = survey;
    }

    /** Reads the rows once, or twice if a decimal mark is in doubt, in memory that does not grow with them. */
    public static Tabulation of(Source source, SurveyPlan plan) {
        SurveyOptions options = plan.options();
        SheetText sheet = Workbook.withDoubts(source, options.optional("sheet").orElse(null));
        return new Tabulation(CountedSurvey.of(sheet, options));
    }

    /** Sentences for people: first how many rows were counted and left out, then any doubts, and last the seats. */
    public List<String> notes() {
        return survey.sentences();
    }

    /** Each answer with its value and its count, and what was left out. */
    public Coding coding() {
        return survey.coding();
    }

    /** The environment, as a submission. Its {@code notes} hold the doubts, and a clean file has none. */
    public Json json() {
        return survey.environment();
    }

    /** The {@code environment}, the {@code notes} and the {@code coding}. */
    public Json jsonWithNotes() {
        return Json.object(out -> out.put("environment", json())
                .put("notes", Json.list(notes(), Json::of))
                .put("coding", coding().json()));
    }
}
