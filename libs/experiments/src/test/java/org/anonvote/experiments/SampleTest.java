package org.anonvote.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.anonvote.experiments.Submissions.environment;
import static org.anonvote.experiments.Submissions.jobs;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.anonvote.formats.Job;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.junit.jupiter.api.Test;

class SampleTest {
    /** The expected draws come from a separate program in Python, written from the recipe in the manual. */
    @Test
    void theDrawsAreThoseOfTheDocumentedRecipe() {
        assertThat(environment(jobs("{'sample':{'seed':1,'size':1,'agents':3,'values':4,'types':3}}")
                        .get(0)))
                .isEqualTo(Environment.of(
                        List.of(-7, -2, 50, 119),
                        AgentType.of(1, 5, 105, 325, 5),
                        AgentType.of(1, 989, 1, 9, 501),
                        AgentType.of(1, 599, 1, 8, 543)));
        assertThat(environment(jobs("{'sample':{'seed':-7,'size':42,'agents':7,'values':5,'types':2}}")
                        .get(41)))
                .isEqualTo(Environment.of(
                        List.of(-803, -12, -2, 15, 350),
                        AgentType.of(4, 10, 269, 4, 560, 9),
                        AgentType.of(3, 379, 9, 3, 4, 451)));
    }

    @Test
    void restrictionsReachEveryJobAndChangeTheContentButNoDraw() {
        for (String form : List.of("{'sample':{'size':3,'agents':3@}}", "{'search':{'restarts':3,'agents':3@}}")) {
            String restricted = form.replace("@", ",'monotone':true,'harmNoType':true,'respectUnanimity':false");

            assertThat(jobs(restricted)).zipSatisfy(jobs(form.replace("@", "")), (job, free) -> {
                assertThat(job.toJson())
                        .asString()
                        .isEqualTo(new String(free.toJson(), UTF_8)
                                .replace("}}", ",\"harmNoType\":true,\"monotone\":true}}"));
                assertThat(List.of(free.format(), job.format())).containsExactly(1, 2);
            });
            assertThat(Submissions.read(restricted).fingerprint())
                    .isNotEqualTo(Submissions.read(form.replace("@", "")).fingerprint());
        }
    }

    @Test
    void aLargerSampleBeginsWithTheSmallerOne() {
        List<Job> large = jobs("{'sample':{'size':500,'agents':3}}");

        assertThat(large).startsWith(jobs("{'sample':{'size':20,'agents':3}}").toArray(Job[]::new));
        assertThat(large.stream().map(Job::task)).doesNotHaveDuplicates();
    }
}
