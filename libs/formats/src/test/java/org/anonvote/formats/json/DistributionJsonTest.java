package org.anonvote.formats.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.anonvote.formats.Documents;
import org.anonvote.formats.text.Numerals;
import org.anonvote.model.AgentType;
import org.anonvote.model.InvalidInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionJsonTest {
    private static AgentType type(String values, String distribution) {
        return Documents.solving(
                        "{'values':[" + values + "],'types':[{'count':2,'distribution':" + distribution + "}]}")
                .environment()
                .types()
                .get(0);
    }

    /** The normal masses are those of Python's statistics.NormalDist. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            -3,-1,1,3        | {'normal':{'mean':0.5,'sd':2}}      | 0.105650 0.295644 0.372079 0.226627
            3,0,-1,1,-3      | {'normal':{'mean':0.5,'sd':2}}      | 0.105650 0.295644 0 0.372079 0.226627
            -1e400,9e400     | {'normal':{'mean':1e400,'sd':1e400}} | 0.158655 0.841345
            -1,1             | {'normal':{'mean':1e400,'sd':1e-400}} | 0 1
            -5,-1,1,2,9      | {'uniform':{'from':-1,'to':3}}      | 0 1/4 3/8 3/8 0
            -1,0.5,1.5       | {'uniform':{'from':-1,'to':2}}      | 1/3 1/3 1/3
            """)
    void eachValueTakesTheMassNearestToItOnItsSideOfZero(String values, String distribution, String expected) {
        assertThat(type(values, distribution).probabilities())
                .isEqualTo(Stream.of(expected.split(" ")).map(Numerals::parse).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'normal':{'mean':0,'sd':0}}   | types[0].distribution.normal.sd    | positive
            {'normal':{'mean':0}}          | types[0].distribution.normal       | "sd" is missing
            {'normal':{'mean':0,'std':1}}  | types[0].distribution.normal.std   | "sd"
            {'uniform':{'from':1,'to':1}}  | types[0].distribution.uniform.to   | above
            {'gaussian':{}}                | types[0].distribution.gaussian     | normal, uniform
            {}                             | types[0].distribution              | exactly one
            {'normal':{}},'weights':[1,1]  | types[0]                           | both
            """)
    void aBadDistributionIsRefusedAtItsPlace(String distribution, String place, String message) {
        InvalidInputException refusal = Documents.refusal(() -> type("-1,1", distribution));

        assertThat(refusal.place()).isEqualTo(place);
        assertThat(refusal).hasMessageContaining(message);
    }
}
