package org.anonvote.formats.words;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.anonvote.formats.text.Numerals;
import org.anonvote.model.Interval;
import org.anonvote.model.Ratio;
import org.anonvote.model.Solution;
import org.anonvote.model.Welfare;
import org.apache.commons.numbers.fraction.BigFraction;

/** The figures that get error bars, in the order of their table. */
public enum Estimated {
    THRESHOLD("bestThreshold", "Best threshold"),
    ORDINAL("ordinal", "Welfare of the best majority rule"),
    CARDINAL("cardinal", "Welfare of the best anonymous rule"),
    TAILORED("tailored", "Welfare with a threshold for each question"),
    WEIGHTED("weighted", "Welfare of the best weighted rule"),
    FIRST_BEST("firstBest", "Welfare of the first best"),
    GAIN("cardinalGain", "Gain of the cardinal rule"),
    ANONYMITY_COST("anonymityCost", "Loss of majority against weighted");

    private final String key;
    private final String label;

    Estimated(String key, String label) {
        this.key = key;
        this.label = label;
    }

    /** Its name in documents. */
    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    /** What is proved of this figure in one solution; empty if it has none. */
    public Optional<Interval> in(Solution solution) {
        Welfare welfare = solution.welfare();
        Interval one = Interval.of(BigFraction.ONE);
        Interval cardinal = new Interval(
                welfare.cardinal(),
                solution.status() instanceof Solution.Bounded bounded ? bounded.upperBound() : welfare.cardinal());
        return switch (this) {
            case THRESHOLD -> Optional.of(Interval.of(BigFraction.of(solution.bestThreshold())));
            case ORDINAL -> Optional.of(Interval.of(welfare.ordinal()));
            case CARDINAL -> Optional.of(cardinal);
            case TAILORED -> Optional.ofNullable(welfare.tailored()).map(Interval::of);
            case WEIGHTED -> Optional.of(welfare.weightedInterval());
            case FIRST_BEST -> welfare.firstBestInterval();
            case GAIN ->
                Optional.of(welfare.ordinal())
                        .filter(ordinal -> ordinal.signum() > 0)
                        .map(ordinal -> cardinal.over(Interval.of(ordinal)).minus(one));
            case ANONYMITY_COST -> Ratio.ORDINAL_OVER_WEIGHTED.within(welfare).map(one::minus);
        };
    }

    /** The figure for reading. */
    public String text(Interval figure) {
        return this == GAIN || this == ANONYMITY_COST ? Differences.share(figure) : Figures.decimal(figure);
    }

    /** An end of its 95% interval, with no more digits than a bootstrap can give. */
    public String text(double end) {
        return text(Interval.of(Numerals.of(new BigDecimal(end).round(new MathContext(this == THRESHOLD ? 0 : 4)))));
    }
}
