package org.anonvote.formats.program;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;
import org.anonvote.formats.text.Numerals;
import org.anonvote.model.proof.LinearProgram.Summand;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An objective or a row in decimals, with the power of ten that suits it to a floating-point solver.
 *
 * <p>GLPK and CBC take a reduced cost or a violation below about 1e-7 for 0, whatever the units. A coefficient here is
 * a tally's probability times a value, and is often smaller than that, so they would stop at a wrong optimum. The sizes
 * below were chosen by solving the reference cases with both.
 *
 * @param power the terms are to be multiplied by ten to this power
 */
record RoundedSum(List<RoundedTerm> terms, int power) {
    /** Seventeen digits determine a double, so more would be lost on the reader. */
    static final MathContext DIGITS = new MathContext(17);

    /**
     * A scaled objective's largest positive coefficient is from 1e6 to 1e7, where doubles still resolve the tolerance.
     * The positive ones set the scale because they make up the welfare; a tally with a huge loss is simply avoided.
     */
    private static final int OBJECTIVE_EXPONENT = 6;

    /** No scaled coefficient reaches 1e13, however negative, so that none comes near what a solver takes for infinite. */
    private static final int MOST_EXPONENT = 12;

    /** An objective is safe as it is if a coefficient is at least 0.1, and all are from 1e-6 to 1e7 in size. */
    private static final int LEAST_PLAIN_TOP = -1;

    private static final int LEAST_PLAIN_EXPONENT = -6;

    /** A scaled row's largest coefficient is from 1e3 to 1e4. */
    private static final int ROW_EXPONENT = 3;

    /**
     * Scaled coefficients below this are written as 0, as they would ruin the solver's own scaling. It must not be much
     * larger: some rows are nearly dependent, and dropping more of their terms moves the optimum.
     */
    static final BigDecimal NEGLIGIBLE = new BigDecimal("1e-11");

    /** A coefficient, rounded but not yet scaled, times a variable. */
    record RoundedTerm(BigDecimal coefficient, String variable) {}

    /** It is left unscaled where that is safe, so that the optimum is the welfare itself. */
    static RoundedSum ofObjective(Stream<Summand> sum) {
        List<RoundedTerm> terms = rounded(sum);
        int top = exponents(terms).max(Integer::compare).orElse(0);
        int bottom = exponents(terms).min(Integer::compare).orElse(0);
        List<RoundedTerm> gains =
                terms.stream().filter(term -> term.coefficient().signum() > 0).toList();
        int topGain = exponents(gains).max(Integer::compare).orElse(top);
        boolean plain = topGain >= LEAST_PLAIN_TOP && top <= OBJECTIVE_EXPONENT && bottom >= LEAST_PLAIN_EXPONENT;
        return new RoundedSum(terms, plain ? 0 : Math.min(OBJECTIVE_EXPONENT - topGain, MOST_EXPONENT - top));
    }

    /** A row that only adds and subtracts variables, as those of {@code monotone} do, is left unscaled. */
    static RoundedSum ofRow(Stream<Summand> sum) {
        List<RoundedTerm> terms = rounded(sum);
        boolean plain = terms.stream().allMatch(term -> term.coefficient().abs().compareTo(BigDecimal.ONE) == 0);
        int top = exponents(terms).max(Integer::compare).orElse(0);
        return new RoundedSum(terms, plain ? 0 : ROW_EXPONENT - top);
    }

    /** A coefficient as it is to be written. */
    BigDecimal scaled(BigDecimal number) {
        BigDecimal scaled = number.scaleByPowerOfTen(power);
        return scaled.abs().compareTo(NEGLIGIBLE) < 0 ? BigDecimal.ZERO : scaled;
    }

    /** A row's right-hand side as it is to be written. */
    BigDecimal scaled(BigFraction side) {
        return scaled(Numerals.rounded(side, DIGITS));
    }

    private static List<RoundedTerm> rounded(Stream<Summand> sum) {
        return sum.map(each -> new RoundedTerm(Numerals.rounded(each.coefficient(), DIGITS), each.variable()))
                .toList();
    }

    /** The power of ten of the first digit of each coefficient other than 0. */
    private static Stream<Integer> exponents(List<RoundedTerm> terms) {
        return terms.stream()
                .map(RoundedTerm::coefficient)
                .filter(number -> number.signum() != 0)
                .map(number -> number.precision() - number.scale() - 1);
    }
}
