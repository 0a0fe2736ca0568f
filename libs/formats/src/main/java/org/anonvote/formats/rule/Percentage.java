package org.anonvote.formats.rule;

import java.util.Optional;
import java.util.regex.Pattern;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A share that a rule spells with a percent sign, such as {@code "55%"} or {@code "200/3%"}. The sign is what tells a
 * share from a number of votes, so a bare number is never taken for one.
 *
 * @param share from 0 to 1
 */
record Percentage(BigFraction share) {
    private static final BigFraction HUNDRED = BigFraction.of(100);

    /** Word processors put a no-break space before the sign, and {@link String#strip} would keep that. */
    private static final Pattern SPACE = Pattern.compile("\\h");

    /** Empty if the value has no percent sign. */
    static Optional<Percentage> read(Node node) {
        String text = SPACE.matcher(node.literal()).replaceAll(" ").strip();
        if (!text.endsWith("%")) {
            return Optional.empty();
        }
        BigFraction percent = node.placing(() -> number(text));
        if (percent.signum() < 0 || percent.subtract(HUNDRED).signum() > 0) {
            throw node.refusal(
                    Words.quoted(text) + (percent.signum() < 0 ? " is negative" : " is more than the whole"),
                    "Give a percentage above 0 and up to 100.");
        }
        return Optional.of(new Percentage(percent.divide(HUNDRED)));
    }

    /** What a bare number would mean as a share: 0.55 and 55 both suggest 55%, and 1 suggests 100%. */
    static Optional<Percentage> suggestedBy(BigFraction number) {
        if (number.signum() <= 0 || number.subtract(HUNDRED).signum() > 0) {
            return Optional.empty();
        }
        return Optional.of(new Percentage(number.subtract(1).signum() <= 0 ? number : number.divide(HUNDRED)));
    }

    /** In "2/3%" or "0.55%", the sign was most likely added to a number that was a share already. */
    boolean isUnderOnePercent() {
        return share.signum() > 0 && share.multiply(HUNDRED).subtract(1).signum() < 0;
    }

    /** What one that is under one percent probably meant: 55% for "0.55%". */
    Percentage hundredfold() {
        return new Percentage(share.multiply(HUNDRED));
    }

    /** The exact spelling, in quotation marks. A rounded one, such as 66.67% for 2/3, could ask for one more vote. */
    String spelling() {
        return '"' + Numerals.text(share.multiply(HUNDRED)) + "%\"";
    }

    private static BigFraction number(String text) {
        try {
            return Numerals.parse(text.substring(0, text.length() - 1));
        } catch (TooLargeException e) {
            throw e;
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    "", Words.quoted(text) + " is not a percentage", "Write it like \"55%\", \"62.5%\" or \"200/3%\".");
        }
    }
}
