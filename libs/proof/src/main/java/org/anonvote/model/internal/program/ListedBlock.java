package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.Certificate;
import org.anonvote.model.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A block of a certificate that has one number for each listed row. The numbers are in the model's units, so that a
 * referee can use them with the rows as the manual writes them, and are converted here to suit the integer rows.
 */
record ListedBlock(String name, ColumnLayout layout, List<Constraint> rows) {
    /** @throws ProofException unless there is a number for each row, and none below 0 for an inequality */
    Multipliers read(Certificate certificate) {
        Certificate.Block block = certificate.blocks().get(name);
        if (block == null) {
            return Multipliers.zeros(rows.size());
        }
        if (!(block instanceof Certificate.Numbers given) || !fits(given.values())) {
            throw new ProofException("certificate." + name + ": there must be one number for each of its " + rows.size()
                    + " rows, and none below 0 for an inequality");
        }
        List<BigFraction> converted = IntStream.range(0, rows.size())
                .mapToObj(r -> given.values().get(r).multiply(conversion(r)))
                .toList();
        BigInteger unit = Fractions.commonDenominator(converted, Fractions.MOST_BITS);
        return new Multipliers(Fractions.times(converted, unit), unit);
    }

    Certificate write(Certificate certificate, Multipliers multipliers) {
        List<BigFraction> numbers = IntStream.range(0, rows.size())
                .mapToObj(r -> BigFraction.of(multipliers.numerators()[r], multipliers.denominator())
                        .divide(conversion(r)))
                .toList();
        return certificate.with(name, new Certificate.Numbers(numbers));
    }

    private boolean fits(List<BigFraction> numbers) {
        return numbers.size() == rows.size()
                && IntStream.range(0, rows.size())
                        .noneMatch(
                                r -> rows.get(r).inequality() && numbers.get(r).signum() < 0);
    }

    /**
     * The integer objective is welfare times {@code stakeUnit * outcomes}, and the integer row is the model's times
     * {@code unit * outcomes / ownTotal}. A multiplier is converted by the ratio of the two.
     */
    private BigFraction conversion(int r) {
        Constraint row = rows.get(r);
        return BigFraction.of(layout.environment().stakeUnit().multiply(layout.ownTotal(row.slots()[0])), row.unit());
    }
}
