package org.anonvote.experiments;

import static org.anonvote.experiments.Submissions.environment;
import static org.anonvote.experiments.Submissions.jobs;
import static org.anonvote.experiments.Submissions.read;
import static org.anonvote.experiments.Submissions.refusal;
import static org.anonvote.experiments.Submissions.texts;
import static org.anonvote.formats.Documents.COIN;
import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.formats.Job;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Words;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Ratio;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.TooLargeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubmissionTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "[@,@]",
                "@\n@\n",
                " @ \r\n\r\n @",
                "{'environments':[@,@]}",
                "{'environments':[@,@],'sweep':null}"
            })
    void everyFormOfAListGivesTheSameBatch(String form) {
        Job.Task coin = new Job.SolveTask(Environment.of(List.of(-1, 2), AgentType.of(3, 1, 1)));

        assertThat(jobs(form.replace("@", COIN))).containsExactly(Job.of(0, coin), Job.of(1, coin));
        assertThat(read(form.replace("@", COIN)).fingerprint())
                .isEqualTo(read("[" + COIN + "," + COIN + "]").fingerprint());
    }

    @Test
    void aTablesJobSaysWhatWasLeftOutAndKeepsItsReleasedFingerprint() {
        String table = "type,count,-1,1\na,2,1,2\n# a remark\nb,1,3,4\nTotal,3,4,6\nSource: a survey\n";

        assertThat(jobs(table).get(0).warnings()).contains("line 5 (\"Total\") is a total, and was left out.");
        assertThat(read(table).fingerprint())
                .isEqualTo("7143c8780680c72c2365ddc7f9b9329c46df013b766cbae505b3e6a04ff5dd66");
    }

    @Test
    void theEnvelopeMayFollowTheEnvironments() {
        String text = "{'environments':[" + COIN + "],'id':'a.1','name':'mine','timeLimit':0.25}";

        assertThat(read(text).id()).contains("a.1");
        assertThat(read(text).manifest().name()).isEqualTo("mine");
        assertThat(jobs(text).get(0).timeLimit()).isEqualTo(Duration.ofMillis(250));
    }

    @Test
    void theFingerprintFollowsMeaningAndNotSpelling() {
        String fingerprint = read(COIN).fingerprint();

        assertThat(read("{'id':'x','types':[{'probabilities':['1/2',0.5],'count':3.0}],'values':[2,-1]}")
                        .fingerprint())
                .isEqualTo(fingerprint);
        assertThat(List.of(
                        fingerprint,
                        read(COIN.replace("3", "4")).fingerprint(),
                        read(COIN).with(Map.of("name", "other")).fingerprint(),
                        read(COIN).with(Map.of("timeLimit", "1")).fingerprint(),
                        read(COIN).with(Map.of("bracketLevels", "true")).fingerprint(),
                        read("{'sample':{'size':1,'agents':3}}").fingerprint(),
                        read("{'sample':{'size':1,'agents':3,'seed':2}}").fingerprint(),
                        read("{'search':{'agents':3}}").fingerprint(),
                        read("{'search':{'agents':3,'restarts':2}}").fingerprint()))
                .doesNotHaveDuplicates();
    }

    @Test
    void bracketsAreAskedForInTheDocumentOrBesideIt() {
        String asking = "{'bracketLevels':true,'environments':[" + COIN + "]}";

        assertThat(jobs(asking).get(0).bracketLevels()).isTrue();
        assertThat(read(asking).fingerprint())
                .isEqualTo(read(COIN).with(Map.of("bracketLevels", "true")).fingerprint());
        assertThat(read(asking).with(Map.of("bracketLevels", "false")).fingerprint())
                .isEqualTo(read(COIN).fingerprint());
        assertThat(refusal(asking.replace("true", "1")).place()).isEqualTo("bracketLevels");
        assertThat(refusal(() -> read(COIN).with(Map.of("bracketLevels", "yes"))))
                .hasMessageContaining("bracketLevels")
                .hasMessageContaining("Give true or false");
    }

    @Test
    void anIdBesideTheDocumentMustAgreeWithItsOwn() {
        Submission named = read("{'id':'a','environments':[" + COIN + "]}");

        assertThat(named.with(Map.of("id", "a")).id()).contains("a");
        assertThat(refusal(() -> named.with(Map.of("id", "b"))))
                .hasMessageContaining("\"a\"")
                .hasMessageContaining("\"b\"");
        assertThat(refusal(() -> read(COIN).with(Map.of("id", "../a"))).place()).isEqualTo("id");
    }

    @Test
    void probabilitiesWithinABillionthAreRescaledWithAWarning() {
        String text = "{'values':[-1,2],'types':[{'name':'a','count':2,'probabilities':[0.5,%s]}]}";
        Job job = jobs(text.formatted("0.500000001")).get(0);

        assertThat(texts(environment(job).types().get(0).probabilities()))
                .containsExactly("500000000/1000000001", "500000001/1000000001");
        assertThat(job.warnings()).singleElement().asString().contains("types[0] (\"a\")", "rescaled");
        assertThat(jobs(text.formatted("0.5")).get(0).warnings()).isEmpty();
        assertThat(refusal(text.formatted("0.5000000011"))).hasMessageContaining("sum to 1.0000000011, not 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'values':[2,-1,'4/2'],'types':[{'count':2,'weights':[1,1,1]}]}    | values[2]              | repeats values[0]
            {'values':[1,2],'types':[{'count':2,'weights':[1,1]}]}             | values                 | both signs
            {'values':[2,-1],'types':[{'count':2,'weights':[-1,1]}]}           | types[0].weights[0]    | -1 is negative
            {'values':[-1,2],'types':[{'count':1,'weights':[1,1]}]}            | types                  | fewer than 2
            {'values':[-1,2],'types':[]}                                       | types                  | fewer than 2
            {'values':[-1,2],'types':[{'count':2,'weights':[1,1,1]}]}          | types[0].weights       | 3 weights for 2 values
            {'values':[-1,2],'types':[{'count':2,'probabilities':[0.5,0.48]}]} | types[0].probabilities | sum to 0.98
            {'values':[-1,2],'types':[{'count':2.5,'weights':[1,1]}]}          | types[0].count         | not a whole number
            {'values':[-1,2],'types':[{'count':0,'weights':[1,1]}]}            | types[0].count         | at least 1
            {'values':[-1,2],'types':[{'weights':[1,1]}]}                      | types[0]               | "count" is missing
            {'values':[-1,2],'types':[{'count':2}]}                            | types[0]               | neither
            {'values':[-1,2],'types':[{'count':2,'weights':[1,null]}]}         | types[0].weights[1]    | in place of a number
            {'values':[-1,2],'types':[{'count':2,'probs':[1,1]}]}              | types[0].probs         | Did you mean "probabilities"?
            {'values':[-1,2],'types':[{'count':2,'count':3}]}                  | types[0].count         | given twice
            {'values':[-1,2],'types':[{'count':2,'weights':[1,1],'welfareWeight':0}]} | types[0].welfareWeight | positive
            {'values':[-1,2],'types':[],'respect_unanimity':true}              | respect_unanimity      | Did you mean "respectUnanimity"?
            {'name':'a\\u0000','values':[-1,2],'types':[]}                     | name                   | control character
            {'enviroments':[@]}                                                | enviroments            | Did you mean "environments"?
            {'environments':[@],'environments':[@]}                            | environments           | given twice
            {'environments':@}                                                 | environments           | in place of a list
            {'environments':[@],'sample':{}}                                   | sample                 | both
            {'environments':[@,@,{'values':[-1,'x']}]}                         | environments[2].values[1] | "x" is not a number
            {'environments':[@],'timeLimit':0}                                 | timeLimit              | positive
            {'environments':[@],'id':'a b'}                                    | id                     | cannot be a batch id
            {'environments':[@]} @                                             | line 1, column 76      | more follows
            {'values':[-1,0]} @                                                | environments[0]        | "types" is missing
            []                                                                 | environments           | empty
            [3]                                                                | environments[0]        | in place of an object
            {}                                                                 | ``                     | nothing to solve
            ` `                                                                | ``                     | empty
            hello                                                              | ``                     | not JSON
            {'values':[-1,2,]}                                                 | line 1, column 17      | not valid JSON
            {'values':[-1,2                                                    | line 1, column 16      | ends too soon
            {'search':{'agents':3,'maximize':'gain'}}                          | search.maximize        | cardinalOverOrdinal
            {'sample':{'agents':3,'size':1,'types':4}}                         | sample.types           | at most 3
            """)
    void badInputIsRefusedWithItsPlaceAndCause(String text, String place, String cause) {
        InvalidInputException refusal = refusal(text.replace("@", COIN));

        assertThat(refusal).isNotInstanceOf(TooLargeException.class).hasMessageContaining(cause);
        assertThat(refusal.place()).isEqualTo(place);
    }

    @Test
    void aRefusalNamesTheTypeTheEnvironmentAndTheLine() {
        String bad = "{'name':'third','values':[-1,2],'types':[{'name':'low','count':2,'probabilities':[0.5,0.48]}]}";

        assertThat(refusal(COIN + "\n" + COIN + "\n" + bad))
                .hasMessage(
                        "environments[2].types[0].probabilities (\"low\" in \"third\" in the entry at line 3): probabilities"
                                + " sum to 0.98, not 1. Correct them, or give them as \"weights\" to have them rescaled.");
    }

    @Test
    void everyLimitIsARefusalAsTooLarge() {
        String coprime = IntStream.range(0, 20)
                .mapToObj(i -> "'1/" + BigInteger.TEN.pow(400).add(BigInteger.valueOf(i)) + "'")
                .collect(Collectors.joining(","));
        for (String text : List.of(
                "{'values':[-1,1e999999999],'types':[]}",
                "{'values':[-1," + "7".repeat(100_000) + "],'types':[]}",
                "{'values':[" + "1,".repeat(100_000) + "1],'types':[]}",
                "{'values':[" + coprime + "],'types':[]}",
                "{'name':'" + "n".repeat(1_001) + "','values':[-1,1],'types':[]}",
                "{'name':'" + "n".repeat(2_000_000) + "'}",
                "{'values':[" + "'x',".repeat(10_000) + "1],'types':[]}",
                COIN.replace("3", "3e9"),
                "{'sample':{'agents':3,'size':2000001}}",
                "{'sample':{'agents':500000,'size':1}}",
                "{'search':{'agents':3,'restarts':10001}}",
                "{'search':{'agents':3,'evaluations':2000000000}}")) {
            assertThat(refusal(text)).as(Words.excerpt(text)).isInstanceOf(TooLargeException.class);
        }
        assertThat(refusal(() -> jobs(new byte[Submission.MAX_BYTES + 1]))).hasMessageContaining("64 MiB");
        assertThat(refusal("[".repeat(100_000))).hasMessageContaining("nests");
    }

    @Test
    void aGlanceFindsTheIdAndEarlyFaultsAndLeavesTheRestToTheFullCheck() {
        String bad = COIN.replace("3", "1");
        String late = "{'environments':[" + (COIN + ",").repeat(Generator.GLANCED) + bad + "],'id':'last'}";

        assertThat(Submission.glance(Source.of(json(late))).id()).isEqualTo("last");
        assertThat(refusal(late).place()).isEqualTo("environments[2000].types");
        assertThat(refusal(() -> Submission.glance(Source.of(json(COIN + bad)))).place())
                .isEqualTo("environments[1].types");
    }

    @Test
    void aSearchIsOneJobForEachRestart() {
        assertThat(jobs("{'search':{'seed':5,'agents':4,'values':6,'restarts':2,'evaluations':9}}"))
                .containsExactly(
                        Job.of(0, new Job.SearchTask(new SearchRestart(5, 0, 4, 6, 3, Ratio.CARDINAL_OVER_ORDINAL, 9))),
                        Job.of(
                                1,
                                new Job.SearchTask(new SearchRestart(5, 1, 4, 6, 3, Ratio.CARDINAL_OVER_ORDINAL, 9))));
    }
}
