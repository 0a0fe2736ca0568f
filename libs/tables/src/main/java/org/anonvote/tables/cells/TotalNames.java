package org.anonvote.tables.cells;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The names that spreadsheets, pandas and R give to totals. A total under another name is refused if it adds up. */
public final class TotalNames {
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

    /** These count anywhere in a name, as in "north Total". */
    private static final Set<String> WORDS = set("""
            total totals totale totales totali totaux totais totaal totalt subtotal subtotals subtotale subtotales
            subtotaal eindtotaal grandtotal sum sums summe somme somma soma suma summa zwischensumme gesamtsumme
            delsumma totalsumma hovedtotal gesamt insgesamt ergebnis teilergebnis gesamtergebnis razem ogółem celkem
            součet spolu ukupno skupaj összesen összeg végösszeg yhteensä kokku toplam jumlah итог итого всего сумма
            разом усього всього підсумок общо σύνολο άθροισμα المجموع الإجمالي مجموع कुल รวม tổng 합계 총계 소계 총합계 요약""");

    /** These count only as a whole name, since "all others" is a type. */
    private static final Set<String> NAMES =
            set("all overall everyone everybody alle tous ensemble todos tutti samlet wszyscy все 全体 全體 전체");

    private static final Pattern UNSPACED = Pattern.compile("[合小総總总集共][計计]|总和|總和|汇总");

    private static final Pattern ALL_OF = Pattern.compile("(?:over)?all (?!other|else|remaining).*");

    private TotalNames() {}

    /** Also "All women". An environment may well be called "all equal". */
    public static boolean matchesType(String name) {
        return matches(name)
                || (name.indexOf(' ') > 0 && ALL_OF.matcher(words(name)).matches());
    }

    public static boolean matches(String name) {
        if (name.isEmpty()) {
            return false;
        }
        String words = words(name);
        return NAMES.contains(words)
                || Arrays.stream(words.split(" ")).anyMatch(WORDS::contains)
                || UNSPACED.matcher(words).find();
    }

    /** Whether {@code name} is {@code other} with a word added, as a subtotal's name is its group's. */
    public static boolean extend(String name, String other) {
        String whole = " " + words(name) + " ";
        String part = " " + words(other) + " ";
        return whole.contains(part)
                && whole.replace(part, "").chars().filter(Character::isLetter).count() > 1;
    }

    private static Set<String> set(String words) {
        return Set.of(words(words).split(" "));
    }

    private static String words(String name) {
        String bare =
                MARKS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
        return BETWEEN_WORDS
                .matcher(bare.toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip();
    }
}
