package org.anonvote.experiments;

import static org.anonvote.experiments.Submissions.environment;
import static org.anonvote.experiments.Submissions.jobs;
import static org.anonvote.experiments.Submissions.read;
import static org.anonvote.experiments.Submissions.refusal;
import static org.anonvote.experiments.Submissions.texts;
import static org.anonvote.formats.Documents.example;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.anonvote.formats.Job;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.formats.text.Words;
import org.anonvote.model.AgentType;
import org.anonvote.model.Fractions;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
    private static String sweep(String parameters, String weight) {
        return "{'sweep':{'parameters':{" + parameters + "},'environment':{'values':[-1,2],"
                + "'types':[{'count':2,'weights':[1,'" + weight + "']}]}}}";
    }

    private static List<String> points(String range) {
        return texts(jobs(sweep("'x':" + range, "1")).stream()
                .map(job -> job.parameters().get("x"))
                .toList());
    }

    @Test
    void theGridRunsWithItsLastParameterFastest() {
        Submission submission = read(example("sweep-2d.json"));
        Job job = jobs(example("sweep-2d.json")).get(25 + 12);

        assertThat(job.parameters())
                .containsExactly(Map.entry("n", BigFraction.of(4)), Map.entry("eps", BigFraction.of(1, 1000)));
        assertThat(environment(job).types().get(1).count()).isEqualTo(2);
        assertThat(texts(environment(job).types().get(0).probabilities()))
                .containsExactly("499/1000", "1/1000", "1/1000", "499/1000");
        assertThat(submission.manifest().axes())
                .containsExactly(new SweepParameter("n", 6), new SweepParameter("eps", 25));
    }

    @Test
    void linearRangesAreExact() {
        assertThat(points("{'from':1,'to':0,'steps':4}")).containsExactly("1", "2/3", "1/3", "0");
        assertThat(points("{'from':5,'to':5,'steps':1}")).containsExactly("5");
        assertThat(points("7")).containsExactly("7");
    }

    @Test
    void logRangesKeepTheirEndsAndRoundTheRest() {
        assertThat(points("{'from':1,'to':100,'steps':5,'scale':'log'}"))
                .containsExactly("1", "79057/25000", "10", "79057/2500", "100");
        assertThat(points("{'from':'-1/3','to':-300,'steps':3,'scale':'log','digits':2}"))
                .containsExactly("-1/3", "-10", "-300");
        assertThat(points("{'from':'1e-900','to':'1e900','steps':3,'scale':'log'}"))
                .element(1)
                .isEqualTo("1");
    }

    @ParameterizedTest
    @CsvSource({
        "1+2*x, 7",
        "(1+2)*x, 9",
        "10-x-2, 5",
        "12/x/2, 2",
        "2^x^2, 512",
        "10 + -x^2, 1",
        "x^-2, 1/9",
        "(-1)^(x*1e30), 1",
        "1e-1*x, 3/10",
        "0^0, 1",
        "--x, 3",
        "4 − x, 1",
        "(0-x)^3/-9, 3",
        "(1/-2)^-2, 4"
    })
    void expressionsFollowTheUsualPrecedence(String expression, String value) {
        List<BigFraction> probabilities = environment(
                        jobs(sweep("'x':[3]", expression)).get(0))
                .types()
                .get(0)
                .probabilities();

        assertThat(Fractions.text(probabilities.get(1).divide(probabilities.get(0))))
                .isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'x':[1]                  | 2x        | has "x" at character 2
            'x':[1]                  | (x        | ends, where it needs ")"
            'x':[1]                  | x**2      | has "*" at character 3
            'eps':[1]                | epsilon   | Did you mean "eps"?
            'x':[4]                  | x^0.5     | not a whole number
            'x':[1,2,3]              | 1/(x-2)^2 | (at x = 2): the expression divides by zero
            'x':[2,0.5,3],'y':[0,1]  | x-y       | weights[1] (at x = 0.5, y = 1): -0.5 is negative
            'x':{'from':1,'to':5000,'steps':5000} | (x-2)^2-1 | (at x = 2)
            'x':[]                    | 1         | parameters.x: the list is empty
            '2x':[1]                 | 1         | cannot be a parameter
            'x':{'from':0,'to':1,'steps':3,'scale':'log'}            | 1 | cannot reach or cross 0
            'x':{'from':1,'to':2,'steps':30,'scale':'log','digits':2} | 1 | neighbouring points
            'x':{'from':1,'to':2,'steps':1}                          | 1 | both ends
            'x':{'from':1,'to':2,'step':1}                           | 1 | Did you mean "steps"?
            """)
    void aBadSweepNamesItsCause(String parameters, String weight, String cause) {
        assertThat(refusal(sweep(parameters, weight))).hasMessageContaining(cause);
    }

    @Test
    void runawayArithmeticIsRefusedBeforeItIsDone() {
        String million = "'x':{'from':1,'to':2,'steps':1000000}";
        for (String text : List.of(
                sweep("'x':[1]", "9^9^9"),
                sweep("'x':[1]", "1e999999999"),
                sweep("'x':[1]", "2^8000*2^8000"),
                sweep("'x':[1]", "(".repeat(5_000)),
                sweep("'x':[1]", "-".repeat(5_000) + "1"),
                sweep(million, "3^5000/3^5000"),
                sweep(million + "," + million.replace('x', 'y'), "1"))) {
            assertThat(refusal(text)).as(Words.excerpt(text)).isInstanceOf(TooLargeException.class);
        }
    }

    @Test
    void anUnusedParameterIsAWarning() {
        assertThat(jobs(sweep("'x':[1],'y':[1]", "x")).get(0).warnings())
                .singleElement()
                .asString()
                .contains("\"y\"");
    }

    @Test
    void aDistributionAndASampleSizeMayBeSwept() {
        assertThat(jobs("{'sweep':{'parameters':{'x':[1,3]},'environment':{'values':[-1,0,1],'types':["
                        + "{'count':2,'respondents':'10*x','distribution':{'uniform':{'from':-1,'to':'x'}}}]}}}"))
                .extracting(job -> Submissions.environment(job).types().get(0))
                .containsExactly(
                        AgentType.of(2, 1, 0, 1).withRespondents(10),
                        AgentType.of(2, 1, 0, 3).withRespondents(30));
    }
}
