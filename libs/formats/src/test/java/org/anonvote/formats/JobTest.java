package org.anonvote.experiments;

import static org.anonvote.experiments.Submissions.COIN;
import static org.anonvote.experiments.Submissions.jobs;
import static org.anonvote.experiments.Submissions.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.anonvote.formats.Job;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'timeLimit':'1/3','name':'é\\n😀','values':[2,'-1e-400'],'respectUnanimity':true,"
                        + "'types':[{'name':'a','count':2,'welfareWeight':1.5,'probabilities':[0.3333333333,0.6666666666]}]}",
                "{'sweep':{'parameters':{'z':[1],'a':['1/3']},'environment':{'values':['-z','a'],'types':[{'count':2,'weights':[1,1]}]}}}",
                "{'search':{'seed':-9223372036854775808,'agents':3,'maximize':'lossRecovered','restarts':2}}"
            })
    void aJobSurvivesTheWire(String submission) {
        for (Job job : jobs(submission)) {
            String line = new String(job.toJson(), StandardCharsets.UTF_8);
            Job back = Job.fromJson(("??" + line + "??").getBytes(StandardCharsets.UTF_8), 2, job.toJson().length);

            assertThat(line).doesNotContain("\n");
            assertThat(back).isEqualTo(job);
            assertThat(back.parameters().keySet())
                    .containsExactlyElementsOf(job.parameters().keySet());
        }
    }

    @Test
    void aJobThatAnEarlierReleaseQueuedIsStillRead() {
        Job job = Job.fromJson(json("{'index':7,'environment':{'values':['-1','2'],'types':[{'count':3,"
                + "'probabilities':['1/2','1/2']}]},'parameters':{'x':'1/3'},'timeLimitNanos':5000000,'later':1}"));

        assertThat(job)
                .isEqualTo(new Job(
                        7,
                        jobs(COIN).get(0).task(),
                        Map.of("x", BigFraction.of(1, 3)),
                        List.of(),
                        Duration.ofMillis(5)));
    }
}
