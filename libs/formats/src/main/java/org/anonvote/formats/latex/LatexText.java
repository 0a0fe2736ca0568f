package org.anonvote.formats.latex;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Users' text as LaTeX that prints it and does nothing else, whatever font encoding the document has. */
final class LatexText {
    /** The default encoding, OT1, has these only in its typewriter font. */
    private static final String TYPEWRITER = "_^~\"$";

    /** These would form a ligature with their neighbour, or be read as an argument of the line break before them. */
    private static final String GROUPED = "`'[]*";

    /** Beyond Latin-1 and Latin Extended-A, what LaTeX reads from UTF-8 by itself. */
    private static final String READ_AS_IT_IS = "ȘșȚț–—‘’“”…€";

    private static final String NOT_READ = "\u00adĄąĘęĮįŲųĦħĸĿŀŉŦŧſ";
    private static final String ONLY_IN_T1 = "ÐðÞþĐđŊŋ«»„‚";
    private static final List<String> T1_COMMANDS =
            words("DH dh TH th DJ dj NG ng guillemotleft guillemotright quotedblbase quotesinglbase");

    private static final String MATH = "αβγδεζηθικλμνξπρσςτυφχψωΓΔΘΛΞΠΣΥΦΨΩ≤≥≠";
    private static final List<String> MATH_COMMANDS = words("alpha beta gamma delta varepsilon zeta eta theta iota"
            + " kappa lambda mu nu xi pi rho sigma varsigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda"
            + " Xi Pi Sigma Upsilon Phi Psi Omega leq geq neq");

    /** By combining mark. */
    private static final Map<Character, String> ACCENTS = Map.ofEntries(
            Map.entry('\u0300', "`"),
            Map.entry('\u0301', "'"),
            Map.entry('\u0302', "^"),
            Map.entry('\u0303', "~"),
            Map.entry('\u0304', "="),
            Map.entry('\u0306', "u"),
            Map.entry('\u0307', "."),
            Map.entry('\u0308', "\""),
            Map.entry('\u030c', "v"),
            Map.entry('\u0323', "d"),
            Map.entry('\u0327', "c"),
            Map.entry('\u0328', "k"));

    private LatexText() {}

    static String of(String text) {
        StringBuilder latex = new StringBuilder();
        int before = 0;
        for (int c :
                Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().toArray()) {
            latex.append(c == before && (c == '-' || c == ',') ? "{}" : "").append(of(c));
            before = c;
        }
        return latex.toString();
    }

    private static String of(int c) {
        String same = Character.toString(c);
        if (Character.isWhitespace(c) || Character.isSpaceChar(c) || Character.isISOControl(c)) {
            return " ";
        }
        if (c < 0x80) {
            return ascii((char) c);
        }
        if (ONLY_IN_T1.contains(same)) {
            return inT1("\\" + T1_COMMANDS.get(ONLY_IN_T1.indexOf(c)));
        }
        if ((c < 0x180 && !NOT_READ.contains(same)) || READ_AS_IT_IS.contains(same)) {
            return same;
        }
        if (c == '−') {
            return "$-$";
        }
        if (MATH.contains(same)) {
            return "$\\" + MATH_COMMANDS.get(MATH.indexOf(c)) + "$";
        }
        // XeTeX and LuaTeX can print any character. It would stop pdfTeX, which gets its number instead.
        return accented(same)
                .orElseGet(() ->
                        String.format(Locale.ROOT, "{\\ifdefined\\Umathchar\\symbol{%d}\\else[U+%04X]\\fi}", c, c));
    }

    private static String ascii(char c) {
        return switch (c) {
            case '%', '&', '#', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            default -> {
                if (TYPEWRITER.indexOf(c) >= 0) {
                    yield "\\texttt{\\symbol{" + (int) c + "}}";
                }
                yield GROUPED.indexOf(c) >= 0 ? "{" + c + "}" : String.valueOf(c);
            }
        };
    }

    private static Optional<String> accented(String letter) {
        String parts = Normalizer.normalize(letter, Normalizer.Form.NFD);
        if (parts.length() != 2 || parts.charAt(0) >= 0x80 || !Character.isLetter(parts.charAt(0))) {
            return Optional.empty();
        }
        return Optional.ofNullable(ACCENTS.get(parts.charAt(1)))
                .map(accent -> "\\" + accent + "{" + parts.charAt(0) + "}")
                .map(latex -> latex.startsWith("\\k") ? inT1(latex) : latex);
    }

    private static String inT1(String latex) {
        return "{\\fontencoding{T1}\\selectfont" + latex + "}";
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }
}
