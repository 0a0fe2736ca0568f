package org.anonvote.model.internal.limits;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Opinions;
import org.anonvote.model.Question;
import org.apache.commons.numbers.fraction.BigFraction;

/** Finds a change that brings a refused committee within the limits, by trying changes against those same limits. */
final class FittingChange {
    private static final int MOST_DECIMALS = 6;
    private static final int LEAST_DECIMALS = 2;

    private FittingChange() {}

    /** Returns the fix for a refusal: fewer decimals if that is enough, and the most agents that fit. */
    static String of(Environment refused, Predicate<Environment> fits) {
        String fewer = "the number of agents to " + String.format(Locale.ROOT, "%,d", mostAgents(refused, fits))
                + " or fewer, in about the same proportions.";
        for (int decimals = MOST_DECIMALS; decimals >= LEAST_DECIMALS; decimals--) {
            if (rounded(refused, decimals).filter(fits).isPresent()) {
                return "Round the probabilities to " + decimals + " decimals and give them as \"weights\", or lower "
                        + fewer;
            }
        }
        return "Lower " + fewer;
    }

    /** The count is cut to two digits, which leaves room for seats that are dealt a little differently. */
    private static int mostAgents(Environment refused, Predicate<Environment> fits) {
        int most = 2;
        for (int step = 1 << 30; step > 0; step /= 2) {
            boolean fitsToo = (long) most + step < refused.agents() && fits.test(withAgents(refused, most + step));
            most += fitsToo ? step : 0;
        }
        return new BigDecimal(most).round(new MathContext(2, RoundingMode.DOWN)).intValueExact();
    }

    /** Deals so many seats in proportion to the counts. A type that gets none is left out. */
    private static Environment withAgents(Environment environment, int agents) {
        List<AgentType> types = new ArrayList<>();
        List<Integer> kept = new ArrayList<>();
        long seatsBefore = 0;
        int dealt = 0;
        int all = environment.agents();
        for (int t = 0; t < environment.types().size(); t++) {
            AgentType type = environment.types().get(t);
            seatsBefore += type.count();
            int count = (int) (seatsBefore * agents / all) - dealt;
            dealt += count;
            if (count > 0) {
                types.add(new AgentType(null, count, type.probabilities(), type.welfareWeight()));
                kept.add(t);
            }
        }
        List<Question> questions = environment.questions().stream()
                .map(question -> new Question(
                        null,
                        question.weight(),
                        kept.stream().map(question.types()::get).toList()))
                .toList();
        return new Environment(null, environment.values(), types, environment.restrictions(), questions);
    }

    /** Empty if rounding would leave some type with no weight at all. */
    private static Optional<Environment> rounded(Environment environment, int decimals) {
        try {
            return Optional.of(environment.withOpinions((s, t) ->
                    Opinions.ofWeights(environment.opinions(s, t).probabilities().stream()
                            .map(p -> BigFraction.of(p.bigDecimalValue(decimals, RoundingMode.HALF_EVEN)
                                    .unscaledValue()))
                            .toList())));
        } catch (InvalidInputException allZero) {
            return Optional.empty();
        }
    }
}
