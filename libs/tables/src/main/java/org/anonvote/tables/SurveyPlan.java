package org.anonvote.tables;

import java.util.List;
import java.util.Map;
import org.anonvote.tables.survey.SurveyOptions;

/** How to tabulate a survey: the options of the command, which are also the parameters of the route. */
public final class SurveyPlan {
    /** The options, without their dashes. */
    public static final List<String> OPTIONS = SurveyOptions.NAMES;

    private final SurveyOptions options;

    /** @param options each of {@link #OPTIONS} with its text, as often as it was given */
    public SurveyPlan(List<Map.Entry<String, String>> options) {
        this.options = new SurveyOptions(options);
    }

    SurveyOptions options() {
        return options;
    }
}
