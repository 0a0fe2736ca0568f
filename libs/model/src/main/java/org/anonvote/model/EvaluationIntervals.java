package org.anonvote.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The figures of an {@link Evaluation} as proved intervals. The two ends are equal where a figure is exact.
 *
 * <p>Only a rule of weighted majorities can have figures that are not exact. Nobody gains by lying under such a rule,
 * so {@code lies} is always exact.
 *
 * @param interim {@code [t][v]}: the chance of reform that an agent of type t expects after reporting value v
 * @param payoffs what one agent of each type expects, without its welfare weight
 * @param power of one agent of each type; empty unless the rule is one of weighted majorities
 */
public record EvaluationIntervals(
        Interval welfare,
        List<List<Interval>> interim,
        List<Evaluation.Lie> lies,
        boolean overridesUnanimity,
        List<Interval> payoffs,
        Interval reformProbability,
        List<PowerIntervals> power) {
    public EvaluationIntervals {
        interim = interim.stream().<List<Interval>>map(List::copyOf).toList();
        lies = List.copyOf(lies);
        payoffs = List.copyOf(payoffs);
        power = List.copyOf(power);
    }

    /** Gives each figure of an exact evaluation as both ends. The evaluation must have its chance of reform. */
    public static EvaluationIntervals of(Evaluation exact) {
        return new EvaluationIntervals(
                Interval.of(exact.welfare()),
                exact.interim().stream()
                        .map(type -> type.stream().map(Interval::of).toList())
                        .toList(),
                exact.lies(),
                exact.overridesUnanimity(),
                exact.payoffs().stream().map(Interval::of).toList(),
                Interval.of(Objects.requireNonNull(exact.reformProbability())),
                exact.power().stream().map(PowerIntervals::of).toList());
    }

    public boolean incentiveCompatible() {
        return lies.isEmpty();
    }

    /**
     * The indices of {@link Evaluation.Power}.
     *
     * @param shapleyShubik null unless the coalitions were counted exactly, as it needs their number for every size
     */
    public record PowerIntervals(
            Interval penrose, Interval banzhaf, @Nullable Interval shapleyShubik) {
        static PowerIntervals of(Evaluation.Power exact) {
            return new PowerIntervals(
                    Interval.of(exact.penrose()), Interval.of(exact.banzhaf()), Interval.of(exact.shapleyShubik()));
        }
    }
}
