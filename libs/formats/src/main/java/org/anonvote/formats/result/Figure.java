package org.anonvote.formats.result;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.anonvote.model.Interval;
import org.anonvote.model.Ratio;
import org.anonvote.model.Welfare;
import org.jspecify.annotations.Nullable;

/** The welfare levels and the ratios: what is summarized of a result. */
public enum Figure {
    ORDINAL("ordinal", null),
    CARDINAL("cardinal", null),
    WEIGHTED("weighted", null),
    FIRST_BEST("firstBest", null),
    CARDINAL_OVER_ORDINAL(Ratio.CARDINAL_OVER_ORDINAL),
    ORDINAL_OVER_WEIGHTED(Ratio.ORDINAL_OVER_WEIGHTED),
    CARDINAL_OVER_WEIGHTED(Ratio.CARDINAL_OVER_WEIGHTED),
    LOSS_RECOVERED(Ratio.LOSS_RECOVERED);

    public static final List<Figure> ALL = List.of(values());
    public static final List<Figure> WELFARE =
            ALL.stream().filter(figure -> figure.ratio == null).toList();
    public static final List<Figure> RATIOS =
            ALL.stream().filter(figure -> figure.ratio != null).toList();

    private final String key;
    private final @Nullable Ratio ratio;

    Figure(Ratio ratio) {
        this(ratio.key(), ratio);
    }

    Figure(String key, @Nullable Ratio ratio) {
        this.key = key;
        this.ratio = ratio;
    }

    /** Its name in documents. */
    public String key() {
        return key;
    }

    /** The field of a result that holds it. */
    String group() {
        return ratio == null ? "welfare" : "ratios";
    }

    /** Whether it uses the cardinal welfare, for which a bounded result has only a lower bound. */
    boolean needsOptimum() {
        return this == CARDINAL || (ratio != null && ratio != Ratio.ORDINAL_OVER_WEIGHTED);
    }

    /** Proved bounds on it, which are equal if it is exact. Empty where it is not known, or its divisor may be 0. */
    Optional<Interval> within(Welfare welfare) {
        return switch (this) {
            case ORDINAL -> Optional.of(Interval.of(welfare.ordinal()));
            case CARDINAL -> Optional.of(Interval.of(welfare.cardinal()));
            case WEIGHTED -> Optional.of(welfare.weightedInterval());
            case FIRST_BEST -> welfare.firstBestInterval();
            default -> Objects.requireNonNull(ratio).within(welfare);
        };
    }

    public static Figure of(Ratio ratio) {
        return valueOf(ratio.name());
    }
}
