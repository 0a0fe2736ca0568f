package org.anonvote.tables.cells.workbook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a number format makes of a stored number. Dates and percentages differ from other numbers in nothing else. */
final class CellFormat {
    enum Meaning {
        NUMBER,
        PERCENT,
        DATE,
        DURATION
    }

    /** A format has sections between semicolons, and the first that applies to a number shows it. */
    private record Section(DoublePredicate applies, Meaning meaning) {}

    static final CellFormat GENERAL = always(Meaning.NUMBER);

    private static final CellFormat PERCENT = always(Meaning.PERCENT);
    private static final CellFormat DATE = always(Meaning.DATE);
    private static final CellFormat DURATION = always(Meaning.DURATION);

    /** A fourth section is for text. */
    private static final int NUMBER_SECTIONS = 3;

    /** Excel allows 255 characters, so this only bounds the work on a faulty file. */
    private static final int LONGEST_CODE = 1_000;

    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*!].|\\[\\$[^\\]]*]");
    private static final Pattern BRACKETS_AND_GENERAL = Pattern.compile("(?i)\\[[^\\]]*]|general|standard|G/\\p{L}+");
    private static final Pattern CONDITION = Pattern.compile("\\[([<>=]{1,2}) *(-?\\d*\\.?\\d+)]");
    private static final Pattern ELAPSED = Pattern.compile("(?i)\\[(?:h+|m+|s+)]");
    private static final Pattern DATE_LETTERS = Pattern.compile("(?i)[dhmy]|ss|s\\.0");

    /** Seconds, eras, Buddhist years, weekdays, and the Thai letters. Beside a digit these are a unit or an exponent. */
    private static final Pattern RARE_DATE_LETTERS = Pattern.compile("(?i)[sgebrวดปชนท]|aaa");

    private static final Pattern DIGITS = Pattern.compile("[0#?]");

    private final List<Section> sections;

    private CellFormat(List<Section> sections) {
        this.sections = sections;
    }

    /** The format of each cell style, which cells refer to by its position. */
    static List<CellFormat> ofStyles(WorkbookArchive archive, String part) {
        Map<Integer, CellFormat> custom = new HashMap<>();
        List<Integer> ids = new ArrayList<>();
        try (XmlPart xml = archive.xml(part)) {
            while (xml.nextChildOf(XmlPart.ROOT)) {
                int list = xml.depth();
                if (xml.name().equals("numFmts")) {
                    while (xml.nextChildOf(list, "numFmt")) {
                        custom.put(xml.wholeNumber("numFmtId", -1), ofCode(xml.attribute("formatCode")));
                    }
                } else if (xml.name().equals("cellXfs")) {
                    while (xml.nextChildOf(list, "xf")) {
                        ids.add(xml.wholeNumber("numFmtId", 0));
                    }
                }
            }
        }
        return ids.stream().map(id -> custom.getOrDefault(id, builtIn(id))).toList();
    }

    Meaning meaningOf(double number) {
        for (Section section : sections) {
            if (section.applies().test(number)) {
                return section.meaning();
            }
        }
        return Meaning.NUMBER;
    }

    /** A workbook does not spell these formats out. Those from 27 to 36 and 50 to 58 are East Asian, and the last Thai. */
    private static CellFormat builtIn(int id) {
        if (id == 9 || id == 10 || id == 67 || id == 68) {
            return PERCENT;
        }
        if (id == 46 || id == 79) {
            return DURATION;
        }
        boolean isDate = (id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || (id >= 45 && id <= 47)
                || (id >= 50 && id <= 58)
                || (id >= 71 && id <= 81);
        return isDate ? DATE : GENERAL;
    }

    /**
     * Sections without a condition are for positive numbers, negative ones and zero. The first then speaks for all, so
     * that a zero that is shown as a dash is still a percentage among percentages.
     */
    private static CellFormat ofCode(String code) {
        String bare = LITERAL.matcher(code.substring(0, Math.min(code.length(), LONGEST_CODE)))
                .replaceAll("");
        return new CellFormat(Pattern.compile(";")
                .splitAsStream(bare)
                .filter(section -> !section.isEmpty())
                .limit(NUMBER_SECTIONS)
                .map(section -> new Section(condition(section), meaning(section)))
                .toList());
    }

    private static DoublePredicate condition(String section) {
        Matcher condition = CONDITION.matcher(section);
        if (!condition.find()) {
            return number -> true;
        }
        String relation = condition.group(1);
        double bound = Double.parseDouble(condition.group(2));
        return number -> relation.contains(number < bound ? "<" : number > bound ? ">" : "=");
    }

    private static Meaning meaning(String section) {
        if (ELAPSED.matcher(section).find()) {
            return Meaning.DURATION;
        }
        String symbols = BRACKETS_AND_GENERAL.matcher(section).replaceAll("");
        if (DATE_LETTERS.matcher(symbols).find()
                || (RARE_DATE_LETTERS.matcher(symbols).find()
                        && !DIGITS.matcher(symbols).find())) {
            return Meaning.DATE;
        }
        return symbols.contains("%") ? Meaning.PERCENT : Meaning.NUMBER;
    }

    private static CellFormat always(Meaning meaning) {
        return new CellFormat(List.of(new Section(number -> true, meaning)));
    }
}
