package org.anonvote.experiments;

import static org.anonvote.experiments.Submissions.environment;
import static org.anonvote.experiments.Submissions.jobs;
import static org.anonvote.experiments.Submissions.read;
import static org.anonvote.experiments.Submissions.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.formats.Documents;
import org.anonvote.formats.Job;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BootstrapTest {
    private static final String SURVEY = "'environment':{'name':'s','monotone':true,'values':[-1,0,1,2],'types':["
            + "{'name':'a','count':2,'welfareWeight':3,'weights':[30,10,0,60]},"
            + "{'count':1,'respondents':7,'probabilities':[0.25,0.25,0.25,0.25]}]}";

    private static String bootstrap(String fields) {
        return "{'bootstrap':{" + fields + SURVEY + "}}";
    }

    /** The expected draws come from a separate program in Python, written from the recipe in the manual. */
    @Test
    void theDrawsAreThoseOfTheDocumentedRecipeAndAllElseIsKept() {
        assertThat(environment(jobs(bootstrap("'seed':5,'size':4,")).get(3)))
                .isEqualTo(Documents.solving(
                                "{'name':'s','monotone':true,'values':[-1,0,1,2],'types':["
                                        + "{'name':'a','count':2,'welfareWeight':3,'weights':[27,16,0,57]},{'count':1,'weights':[1,2,3,1]}]}")
                        .environment());
    }

    @Test
    void aLargerBootstrapBeginsWithTheSmallerOneAndTheSeedIsContent() {
        List<Job> large = jobs(bootstrap(""));

        assertThat(large)
                .hasSize(1_000)
                .startsWith(jobs(bootstrap("'seed':1,'size':20,")).toArray(Job[]::new));
        assertThat(jobs(bootstrap("'seed':2,'size':20,"))).doesNotContainAnyElementsOf(large);
        assertThat(Stream.of(
                                bootstrap(""),
                                bootstrap("'seed':2,"),
                                bootstrap("'size':9,"),
                                bootstrap("").replace("30,10,0,60", "3,1,0,6"))
                        .map(text -> read(text).fingerprint()))
                .doesNotHaveDuplicates();
    }

    /** Kolmogorov's bound, which a true sampler passes but for one seed in a thousand. */
    @ParameterizedTest
    @CsvSource({"1, 0.5", "7, 0.25", "300, 0.001", "300, 0.999", "1000, 0.37", "2147483647, 1e-9", "1000000, 0.5"})
    void countsAreBinomial(int n, double p) {
        int[] counts = IntStream.range(0, 10_000)
                .map(i -> new Draws(1, i).binomial(n, p))
                .sorted()
                .toArray();
        BinomialDistribution binomial = BinomialDistribution.of(n, p);

        for (int i = 0; i < counts.length; i++) {
            if (i + 1 == counts.length || counts[i + 1] > counts[i]) {
                assertThat((i + 1.0) / counts.length)
                        .isCloseTo(binomial.cumulativeProbability(counts[i]), within(0.0195));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'respondents':7, | ``               | bootstrap.environment.types[1]         | "respondents"
            30,10            | 30.5,10          | bootstrap.environment.types[0]         | whole-number
            30,10            | 3e9,10           | bootstrap.environment.types[0].weights | too many
            'size':9         | 'size':0         | bootstrap.size                         | at least 1
            'size':9         | 'size':2000001   | bootstrap.size                         | 2,000,000 jobs
            'size':9         | 'draws':9        | bootstrap.draws                        | unknown field
            """)
    void whatCannotBeDrawnIsRefusedAtItsPlace(String from, String to, String place, String message) {
        InvalidInputException refusal = refusal(bootstrap("'size':9,").replace(from, to));

        assertThat(refusal.place()).isEqualTo(place);
        assertThat(refusal).hasMessageContaining(message);
    }
}
