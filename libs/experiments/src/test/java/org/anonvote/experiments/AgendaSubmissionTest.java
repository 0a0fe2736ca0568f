package org.anonvote.experiments;

import static org.anonvote.experiments.Submissions.environment;
import static org.anonvote.experiments.Submissions.jobs;
import static org.anonvote.experiments.Submissions.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.anonvote.formats.Job;
import org.anonvote.model.Environment;
import org.anonvote.model.Opinions;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgendaSubmissionTest {
    private static final String BODY =
            "'values':[2,-1],'types':[{'name':'owners','count':2},{'name':'tenants','count':1}]";
    private static final String POOL =
            "{'name':'pool','types':[{'weights':[3,1]},{'probabilities':[0.5,0.5],'respondents':8}]}";

    @Test
    void anAgendaSurvivesItsJobRecordWhichNoOlderWorkerTakes() {
        Job job = jobs(agenda(POOL + "," + POOL.replace("'pool'", "'roof','weight':'1/2'")))
                .get(0);

        assertThat(environment(job).opinions(1, 0)).isEqualTo(Opinions.of(1, 3));
        assertThat(environment(job).questionShares()).containsExactly(BigFraction.of(2, 3), BigFraction.of(1, 3));
        assertThat(Job.fromJson(job.toJson())).isEqualTo(job);
        assertThat(job.format()).isEqualTo(3);
        assertThat(jobs(agenda(POOL)).get(0).format()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'name':'roof','types':[{'weights':[1,1]}]}                                     | questions[1].types             | tenants
            {'name':'roof','types':[{'weights':[1,1]},{'weights':[1,1]},{'weights':[1,1]}]} | questions[1].types             | types[2] is spare
            {'name':'roof','types':[{'weights':[1,1]},{'weights':[0,0]}]}                   | questions[1].types[1].weights  | tenants
            {'name':'roof','types':[{'weights':[1,1]},{'weights':[1]}]}                     | questions[1].types[1].weights  | tenants
            {'name':'roof','types':[{'name':'tenants','weights':[1,1]},{'weights':[1,1]}]}  | questions[1].types[0].name     | owners
            {'name':'roof','weight':-1,'types':[{'weights':[1,1]},{'weights':[1,1]}]}       | questions[1].weight            | 0 or more
            """)
    void aRefusalNamesTheQuestionAndTheType(String question, String place, String words) {
        assertThat(refusal(agenda(POOL + "," + question)))
                .hasMessageStartingWith(place)
                .hasMessageContainingAll("roof", words);
    }

    @Test
    void anAgendaAsAWholeIsRefusedWithItsCause() {
        assertThat(refusal(agenda(""))).hasMessageContaining("the list is empty");
        assertThat(refusal(agenda(POOL.replace("'name'", "'weight':0,'name'"))))
                .hasMessageContaining("every question has the weight 0");
        assertThat(refusal(agenda(POOL).replace("'count':1", "'count':1,'weights':[1,1]")))
                .hasMessageContainingAll("types[1].weights", "tenants", "questions");
        assertThat(refusal(agenda((POOL + ",").repeat(500) + POOL)))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("500");
        assertThat(jobs(agenda((POOL + ",").repeat(499) + POOL))).hasSize(1);
    }

    @Test
    void aSweepReachesIntoTheQuestions() {
        String swept =
                agenda(POOL + "," + POOL.replace("'pool'", "'x','weight':'x'").replace("[3,1]", "['x',1]"));
        Environment last = environment(jobs("{'sweep':{'parameters':{'x':[0,4]},'environment':" + swept + "}}")
                .get(1));

        assertThat(last.questions().get(1).weight()).isEqualTo(BigFraction.of(4));
        assertThat(last.opinions(1, 0)).isEqualTo(Opinions.of(1, 4));
    }

    @Test
    void aBootstrapDrawsEachQuestionApartAndSaysSo() {
        List<Job> draws = jobs("{'bootstrap':{'size':20,'environment':" + agenda(POOL + "," + POOL) + "}}");

        assertThat(draws)
                .anyMatch(job ->
                        !environment(job).opinions(0, 1).equals(environment(job).opinions(1, 1)));
        assertThat(draws.get(0).warnings()).singleElement().asString().contains("each question apart");
    }

    private static String agenda(String questions) {
        return "{" + BODY + ",'questions':[" + questions + "]}";
    }
}
