package org.anonvote.system.commands;

import static org.anonvote.system.harness.Command.anonvote;
import static org.assertj.core.api.Assertions.assertThat;

import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;

/** The packaged command line as a client of a real pipeline. What it prints must equal what it prints offline. */
class CommandsIT {
    private static Command client(Object... arguments) {
        return anonvote(arguments).variable("ANONVOTE_URL", SharedStack.get().url());
    }

    @Test
    void aSweepIsSubmittedSummedUpExportedUsedAndDeleted() {
        Object sweep = Product.example("sweep-2d.json");
        String id = "commands-sweep";

        assertThat(client("submit", sweep, "--id", id, "--wait").run().output()).contains("150 proved optimal");
        assertThat(client("summary", id, "--by", "n").run().output())
                .isEqualTo(anonvote("solve", sweep, "--by", "n").run().output());
        assertThat(client("export", id).run().output())
                .isEqualTo(client("submit", sweep, "--id", id, "--wait", "--csv")
                        .run()
                        .output())
                .isEqualTo(anonvote("solve", sweep, "--csv").run().output());
        String best = client("export", id, "--json", "--min", "cardinalOverOrdinal=1.922")
                .run()
                .output();
        assertThat(anonvote("verify", "-").input(best).run().output()).contains("all 4 results are proved optimal");
        assertThat(client("decide", "--batch", id, "--index", 12, "--reports", "-1,10,10")
                        .run()
                        .output())
                .containsPattern("decision +reform\n");
        assertThat(client("show", "--batch", id, "--index", 12).run().output()).contains("811659931/167000000");
        assertThat(client("cancel", id).run().output()).contains("nothing to cancel");
        assertThat(client("batches", "--limit", 5_000).run().output()).containsPattern(id + " +complete +150 +150 ");
        assertThat(client("delete", id).run().output()).contains("Deleted");
        assertThat(client("summary", id).run().status()).isEqualTo(2);
    }

    @Test
    void errorBarsFromThePipelineAreThoseOfSolve() {
        Object agenda = Product.example("agenda.json");

        assertThat(client("submit", agenda, "--wait", "--bootstrap", 8, "--seed", 3)
                        .run()
                        .output())
                .contains("In 8 redraws", "taken as counts")
                .isEqualTo(anonvote("solve", agenda, "--bootstrap", 8, "--seed", 3)
                        .run()
                        .output());
    }

    @Test
    void groupsThatRoundAlikeAreAllPrinted() {
        Api api = new Api(SharedStack.get().url());
        String id = api.submit("""
                {"sweep": {"parameters": {"eps": [0.1000001, 0.1000002]},
                 "environment": {"values": [-1, 1], "types": [{"count": 3, "weights": ["eps", 1]}]}}}""");
        api.awaitComplete(id);

        assertThat(client("summary", id, "--by", "eps").run().output())
                .containsSubsequence("By group", "eps=0.1000001 ", "eps=0.1000002 ");
    }

    @Test
    void aSearchEndsWithTheSameBestEnvironmentAsOffline() {
        String search =
                "{\"search\": {\"agents\": 3, \"restarts\": 3, \"evaluations\": 50, \"maximize\": \"lossRecovered\"}}";

        assertThat(client("submit", "-", "--wait").input(search).run().output())
                .isEqualTo(anonvote("solve", "-").input(search).run().output());
    }

    @Test
    void cancellingEndsAWaitingSubmissionWithStatusOne() {
        String search = "{\"id\": \"commands-cancel\", \"search\": {\"agents\": 3, \"restarts\": 1000}}";
        try (Command.Running waiting =
                client("submit", "-", "--wait", "--json").input(search).start()) {
            waiting.awaitOutput("Submitted 1,000 jobs");

            assertThat(client("cancel", "commands-cancel").run().output()).contains("Cancelled");
            assertThat(waiting.awaitExit().status()).isOne();
            assertThat(waiting.err()).contains("is cancelled");
        }
    }

    @Test
    void namesStayUtf8InAnAsciiLocale() {
        String table = "environment;count;-1;2\nCôte d’Or 東京;3;0,5;0,5\n";

        String result = client("submit", "-", "--wait", "--json")
                .variable("LC_ALL", "C")
                .input(table)
                .run()
                .output();

        assertThat(Api.json(result).path("name").asText()).isEqualTo("Côte d’Or 東京");
        assertThat(anonvote("show", "-")
                        .variable("LC_ALL", "C")
                        .input(result)
                        .run()
                        .output())
                .startsWith("Côte d’Or 東京\n");
    }
}
