package org.anonvote.formats.text;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.anonvote.model.InvalidInputException;

/** The binary data files of statistics programs, which are not read, and how to export each as CSV. */
enum StatisticsFile {
    /** Since version 13 it begins with a tag, and before that with its version, byte order, a 1 and a 0. */
    STATA(
            "Stata",
            "<stata_dta>|[f-s][\\x01\\x02]\\x01\\x00",
            "use FILE.dta, and then: export delimited using survey.csv"),
    SPSS(
            "SPSS",
            "\\$FL[23]@|.{0,60}SPSS PORT FILE",
            "open it, and then: SAVE TRANSLATE /OUTFILE='survey.csv' /TYPE=CSV /FIELDNAMES /CELLS=LABELS"),
    /** A data set, or a transport file. */
    SAS(
            "SAS",
            "\\x00{12}\\xC2\\xEA\\x81[`c]|HEADER RECORD\\*{7}LIB",
            "run: proc export data=LIBRARY.NAME outfile=\"survey.csv\" dbms=csv; run;");

    /** Enough of a file's first bytes to tell. */
    static final int SIGNATURE_BYTES = 80;

    private final String program;
    private final String signature;
    private final String export;

    StatisticsFile(String program, String signature, String export) {
        this.program = program;
        this.signature = signature;
        this.export = export;
    }

    /** Refuses a file that begins as one of these does. */
    static void requireNone(byte[] front) {
        String start = new String(front, StandardCharsets.ISO_8859_1);
        for (StatisticsFile kind : values()) {
            if (Pattern.compile(kind.signature, Pattern.DOTALL).matcher(start).lookingAt()) {
                throw new InvalidInputException(
                        "",
                        "the input is a data file of " + kind.program + ", which cannot be read here",
                        "Export it as CSV, and give that. In " + kind.program + ", " + kind.export);
            }
        }
    }
}
