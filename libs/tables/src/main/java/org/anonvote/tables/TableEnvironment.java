package org.anonvote.tables;

import java.util.List;
import java.util.stream.Stream;
import org.anonvote.model.Environment;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An environment as a table gives it.
 *
 * @param weights each type's cells, in the order of the ascending values
 * @param footnote the warning about the first line of text below the table, if this is the last environment
 * @param notes on the other rows that were left out
 */
public record TableEnvironment(
        Environment environment, List<List<BigFraction>> weights, List<String> footnote, List<String> notes) {
    public List<String> warnings() {
        return Stream.concat(footnote.stream(), notes.stream()).toList();
    }
}
