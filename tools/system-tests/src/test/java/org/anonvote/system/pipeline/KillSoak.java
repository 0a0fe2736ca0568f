package org.anonvote.system.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.anonvote.stack.Stack;
import org.anonvote.stack.process.Child;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;

/** Many jobs under seeded random kills, compared one by one with an undisturbed run of the same jobs. */
class KillSoak {
    private static final int JOBS = Integer.getInteger("soak.jobs", 100_000);
    private static final int KILLS = Integer.getInteger("soak.kills", 20);
    private static final long SEED = Long.getLong("soak.seed", 1);
    private static final int JOBS_A_BATCH = JOBS / KILLS;

    private final Stack stack = SharedStack.get();
    private final Observer observer = new Observer(stack);
    private final Api api = observer.api();

    /** Each kill has a batch of its own and waits for a random share of it, so that every one meets work in flight. */
    @Test
    void noJobIsLostDoubledOrChanged() throws Exception {
        Random random = new Random(SEED);
        List<Child> parts = SharedStack.parts();
        for (int kill = 0; kill < KILLS; kill++) {
            String id = submit("killed", kill);
            int share = 1 + random.nextInt(JOBS_A_BATCH / 2);
            Child victim = parts.get(random.nextInt(parts.size()));
            Waiting.until(
                    () -> observer.finished(id) >= share && victim.process().isPresent());
            victim.kill();
            System.out.printf("Kill %d of %d: %s, after %d results of %s%n", kill + 1, KILLS, victim.name(), share, id);
        }
        IntStream.range(0, KILLS).forEach(batch -> api.awaitComplete("killed-" + batch));
        stack.awaitReady();

        for (int batch = 0; batch < KILLS; batch++) {
            api.awaitComplete(submit("undisturbed", batch));
            List<JsonNode> results = observer.export("killed-" + batch);
            assertThat(results)
                    .hasSize(JOBS_A_BATCH)
                    .allMatch(result -> result.path("status").asText().equals("optimal"));
            assertThat(results).isEqualTo(observer.export("undisturbed-" + batch));
            assertThat(summary("killed-" + batch)).isEqualTo(summary("undisturbed-" + batch));
        }
        System.out.printf(
                "%d jobs under %d kills (seed %d): none lost, doubled or changed%n", KILLS * JOBS_A_BATCH, KILLS, SEED);
    }

    /** As a client should: the same id and content, until it is acknowledged. */
    private String submit(String run, int batch) {
        String id = run + "-" + batch;
        Waiting.until(() -> api.request()
                        .body(Documents.sample(id, batch, JOBS_A_BATCH))
                        .post("/api/v1/submissions")
                        .statusCode()
                == 202);
        return id;
    }

    private String summary(String id) {
        return api.text("/api/v1/batches/" + id + "/summary").replace(id, "");
    }
}
