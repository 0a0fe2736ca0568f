package org.anonvote.formats;

import static org.anonvote.formats.Documents.json;
import static org.anonvote.formats.Documents.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import org.anonvote.formats.json.EnvironmentJson;
import org.junit.jupiter.api.Test;

class ProblemTest {
    @Test
    void aRefusalGivesItsPlaceValueAndFix() {
        Problem problem = Problem.of(refusal(
                () -> Documents.solving("{'values':[-1,2],'types':[{'name':'a','count':2,'weights':[1,-0.10]}]}")));

        assertThat(problem.toJson())
                .isEqualTo(json("{'type':'about:blank','title':'Bad Request','status':400,"
                        + "'detail':'types[0].weights[1] (\\'a\\'): -0.1 is negative. Give 0 or more.',"
                        + "'place':'types[0].weights[1]','value':'-0.10','fix':'Give 0 or more.'}"));
        assertThat(Problem.fromJson(problem.toJson())).isEqualTo(problem);
    }

    @Test
    void aLimitIsStillA413OnceItIsPlaced() {
        Problem problem = Problem.of(refusal(() -> EnvironmentJson.read(
                Documents.node("{'values':[-1,2],'types':[{'count':2000000000,'weights':[1,1]}]}")
                        .placedAt("environments[1]"),
                new ArrayList<>())));

        assertThat(problem.status()).isEqualTo(413);
        assertThat(problem.place()).isEqualTo("environments[1]");
        assertThat(problem.fix()).contains("agents");
    }
}
