package org.anonvote.formats;

import static org.anonvote.formats.Documents.COIN;
import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.solving;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.anonvote.formats.result.Result;
import org.anonvote.model.Ratio;
import org.anonvote.model.SearchRestart;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JobTest {
    private static final String QUEUED = "{'index':7,'environment':{'values':['-1','2'],'types':[{'count':3,"
            + "'probabilities':['1/2','1/2']}]},'parameters':{'x':'1/3'},'timeLimitNanos':5000000}";

    static Stream<Job.Task> tasks() {
        return Stream.of(
                solving("{'name':'é\\n😀','values':[2,'-1e-400'],'respectUnanimity':true,"
                        + "'types':[{'name':'a','count':2,'welfareWeight':1.5,'weights':[1,2]}]}"),
                new Job.SearchTask(new SearchRestart(Long.MIN_VALUE, 1, 3, 4, 3, Ratio.LOSS_RECOVERED, 50)));
    }

    @ParameterizedTest
    @MethodSource("tasks")
    void aJobSurvivesTheWireInTheFirstFormat(Job.Task task) {
        Map<String, BigFraction> parameters = new LinkedHashMap<>();
        parameters.put("z", BigFraction.ONE);
        parameters.put("a", BigFraction.of(1, 3));
        Job job = new Job(3, task, parameters, List.of("rescaled"), Duration.ofNanos(333_333_334));

        Job back = Job.fromJson(job.toJson());

        assertThat(job.toJson()).asString().doesNotContain("\n");
        assertThat(back).isEqualTo(job);
        assertThat(back.parameters().keySet()).containsExactly("z", "a");
        assertThat(List.of(job.format(), Result.failed(job, "why").format())).containsOnly(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [-1,2],'types':[{'count':3,'weights':[1,1] | [-1,0,2],'types':[{'count':3,'weights':[1,0,1]
            'weights':[1,1] | 'weights':[0,1]
            'count'         | 'respondents':9,'count'
            'values'        | 'harmNoType':true,'values'
            'values'        | 'monotone':true,'values'
            """)
    void whatTheFirstReleaseLacksNeedsTheSecondFormat(String from, String to) {
        Job job = Job.of(0, solving(COIN.replace(from, to)));

        assertThat(Job.fromJson(job.toJson())).isEqualTo(job);
        assertThat(List.of(job.format(), Result.failed(job, "why").format())).containsOnly(2);
    }

    @Test
    void aJobThatAsksForBracketsNeedsTheThirdFormatAndNoOtherJobNamesThem() {
        Job job = new Job(0, solving(COIN), Map.of(), List.of(), null, BigFraction.ZERO, true).warned("rescaled");

        assertThat(Job.fromJson(job.toJson()).bracketLevels()).isTrue();
        assertThat(job.format()).isEqualTo(3);
        assertThat(Job.of(0, solving(COIN)).toJson()).asString().doesNotContain("bracketLevels");
    }

    @Test
    void aJobThatAnEarlierReleaseQueuedIsStillRead() {
        assertThat(Job.fromJson(json(QUEUED)))
                .isEqualTo(
                        new Job(7, solving(COIN), Map.of("x", BigFraction.of(1, 3)), List.of(), Duration.ofMillis(5)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'parameters'  | 'later':1,'parameters'  | later
            'environment' | 'later'                 | later
            'environment' | 'search':{'later':1},'environment' | search.later
            'values'      | 'later':true,'values'   | environment.later
            'count'       | 'later':1,'count'       | environment.types[0].later
            """)
    void aFieldOfALaterReleaseIsNeverSkipped(String from, String to, String place) {
        assertThatThrownBy(() -> Job.fromJson(json(QUEUED.replace(from, to))))
                .isInstanceOfSatisfying(UnknownFieldException.class, unknown -> {
                    assertThat(unknown.index()).isEqualTo(7);
                    assertThat(unknown.place()).isEqualTo(place);
                });
    }
}
