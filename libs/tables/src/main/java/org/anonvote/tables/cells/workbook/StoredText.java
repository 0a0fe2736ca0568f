package org.anonvote.tables.cells.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads text as a workbook stores it: in runs that may differ in font, with escapes for what XML cannot hold. */
final class StoredText {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private StoredText() {}

    /** The texts that cells refer to by their positions. */
    static List<String> sharedStrings(WorkbookArchive archive, String part) {
        List<String> strings = new ArrayList<>();
        try (XmlPart xml = archive.xml(part)) {
            while (xml.nextChildOf(XmlPart.ROOT, "si")) {
                strings.add(read(xml));
            }
        }
        return strings;
    }

    /** Joins the runs of the current element. A phonetic run, {@code rPh}, is a reading aid and no part of the text. */
    static String read(XmlPart xml) {
        StringBuilder text = new StringBuilder();
        int parent = xml.depth();
        while (xml.nextChildOf(parent)) {
            if (xml.name().equals("t")) {
                text.append(unescaped(xml.text()));
            } else if (xml.name().equals("r")) {
                text.append(read(xml));
            }
        }
        return text.isEmpty() ? "" : text.toString();
    }

    /** Turns each escape such as {@code _x000D_} into its character. Control characters become spaces. */
    static String unescaped(String stored) {
        if (!stored.contains("_x")) {
            return stored;
        }
        return ESCAPE.matcher(stored).replaceAll(escape -> {
            char character = (char) Integer.parseInt(escape.group(1), 16);
            return Character.isISOControl(character) ? " " : Matcher.quoteReplacement(String.valueOf(character));
        });
    }
}
