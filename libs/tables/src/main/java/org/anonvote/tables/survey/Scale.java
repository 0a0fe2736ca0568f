package org.anonvote.tables.survey;

import org.anonvote.formats.text.Numerals;
import org.apache.commons.numbers.fraction.BigFraction;

/** The range of the valid codes of a numeric answer, with both ends included. */
record Scale(BigFraction low, BigFraction high) {
    private static final String OPTION = "scale";

    /** Reads {@code LOW..HIGH}. */
    static Scale parse(String text) {
        String[] ends = text.split("\\.\\.", -1);
        // In "0...5" the third point might belong to either number.
        if (ends.length != 2 || text.contains("...") || ends[0].isBlank() || ends[1].isBlank()) {
            throw SurveyOptions.refusal(
                    OPTION, text, "is not a scale", "Give the lowest and the highest valid code, as in 1..5.");
        }
        BigFraction low = SurveyOptions.number(OPTION, text, ends[0].strip());
        BigFraction high = SurveyOptions.number(OPTION, text, ends[1].strip());
        if (high.subtract(low).signum() <= 0) {
            throw SurveyOptions.refusal(
                    OPTION,
                    text,
                    "does not run upward",
                    "Give the lowest code first. If low codes favour the reform, give each code its --value.");
        }
        return new Scale(low, high);
    }

    boolean contains(BigFraction code) {
        return code.subtract(low).signum() >= 0 && high.subtract(code).signum() >= 0;
    }

    BigFraction middle() {
        return low.add(high).divide(2);
    }

    String text() {
        return Numerals.text(low) + ".." + Numerals.text(high);
    }
}
