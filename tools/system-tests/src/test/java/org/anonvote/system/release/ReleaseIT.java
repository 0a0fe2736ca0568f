package org.anonvote.system.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.anonvote.stack.Stack;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Outsider;
import org.anonvote.system.harness.Product;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.tukaani.xz.XZInputStream;

/**
 * Starts today's product on the data folder that each release left, and repeats the calls that the release answered on
 * it. testdata/release/README.md describes both.
 */
class ReleaseIT {
    private static final Path RECORDED = Product.CHECKOUT.resolve("testdata/release");
    private static final List<String> RELEASES = List.of("1b4c325", "0280337");
    private static final Map<String, Stack> STACKS = new LinkedHashMap<>();

    /** The stacks start side by side, as much of a start is spent in waiting. */
    @BeforeAll
    static void finishWhatTheReleasesBegan(@TempDir Path temporary) throws Exception {
        Instant start = Instant.now();
        for (String release : RELEASES) {
            Path folder = Files.createDirectory(temporary.resolve(release));
            unpack(RECORDED.resolve(release).resolve("data-folder.tar.xz"), folder);
            STACKS.put(release, Stack.in(folder.resolve("data")).launch());
        }
        for (String release : RELEASES) {
            Stack stack = STACKS.get(release);
            stack.awaitReady();
            for (String batch : Files.readAllLines(RECORDED.resolve(release).resolve("unfinished.txt"))) {
                JsonNode finished = new Api(stack.url()).awaitComplete(batch);
                assertThat(Instant.parse(finished.get("endedAt").asText()))
                        .as("the end of the batch %s of %s", batch, release)
                        .isAfter(start);
            }
        }
    }

    @AfterAll
    static void stop() {
        STACKS.values().forEach(Stack::kill);
    }

    @TestFactory
    List<DynamicContainer> everyCallIsAnsweredAsItsReleaseAnsweredIt() throws IOException {
        List<DynamicContainer> releases = new ArrayList<>();
        for (String release : RELEASES) {
            releases.add(dynamicContainer(release, callsOf(release)));
        }
        return releases;
    }

    @ParameterizedTest
    @FieldSource("RELEASES")
    void whatAReleaseStoredHasTodaysSummariesAndSearch(String release) {
        Stack stack = STACKS.get(release);
        Api api = new Api(stack.url());
        JsonNode summary = Api.json(api.text("/api/v1/batches/list/summary"));
        String rows = "/api/v1/batches/list/results?view=brief";

        assertThat(summary.get("restrictions")).hasToString("{\"respectUnanimity\":1}");
        assertThat(summary.get("bestThresholds").findValues("count").stream()
                        .mapToInt(JsonNode::asInt)
                        .sum())
                .isEqualTo(3);
        assertThat(summary.at("/welfare/ordinal/interval95/to")).isEqualTo(summary.at("/welfare/ordinal/max"));
        assertThat(Api.json(api.text(rows + "&name=%C3%AEle")).findValuesAsText("name"))
                .containsExactly("Île de Ré");
        assertThat(api.text("/api/v1/batches/list/results/1/verdict"))
                .contains("anonymous rule that respects unanimity");
        // A rollup begins with its format, and then counts the results of each of four outcomes.
        await("the batch's rollup, folded again").atMost(Api.PATIENCE).until(() -> Outsider.sql(stack, """
                SELECT sum(get_byte(aggregate, outcome)) FROM rollup, batch, generate_series(1, 4) AS outcome
                WHERE rollup.batch = key AND id = 'list' AND grouping = 'total'""") == 3);
    }

    /** The calls keep the order in which they were recorded, as the last ones submit and delete. */
    private static Stream<DynamicTest> callsOf(String release) throws IOException {
        Path folder = RECORDED.resolve(release);
        return Api.jsonLines(Files.readString(folder.resolve("calls.jsonl"))).stream()
                .map(line -> new RecordedCall(line, folder, STACKS.get(release)))
                .map(call -> dynamicTest(call.what(), call::assertAnsweredAsBefore));
    }

    private static void unpack(Path archive, Path folder) throws IOException {
        try (var tar = new TarArchiveInputStream(new XZInputStream(Files.newInputStream(archive)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.isDirectory()) {
                    Files.createDirectory(
                            entry.resolveIn(folder),
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
                } else {
                    Files.copy(tar, entry.resolveIn(folder));
                }
            }
        }
    }
}
