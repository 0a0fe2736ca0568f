package org.anonvote.streaming.batches;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.Problem;
import org.anonvote.streaming.batches.Batch.Stage;
import org.anonvote.streaming.batches.BatchEvent.Claimed;
import org.anonvote.streaming.batches.BatchEvent.Moved;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private static final Problem PROBLEM = Problem.of(400, "It is not JSON", "Send JSON.");

    private final Ledger ledger = new Ledger(0);

    private static Claimed claim(long claim, OptionalLong replaces) {
        return new Claimed(
                "id", claim, replaces, new Manifest(null, 1, "content " + claim, "sample", List.of(), null), null);
    }

    private static Claimed rejection(long claim, OptionalLong replaces) {
        return new Claimed("id", claim, replaces, Manifest.EMPTY, PROBLEM);
    }

    private List<String> apply(BatchEvent... events) {
        return Stream.of(events)
                .flatMap(event -> ledger.apply(event, Instant.EPOCH).stream())
                .map(batch -> batch.claim() + " " + batch.stage())
                .toList();
    }

    @Test
    void theFirstOfTwoRacingClaimsWins() {
        assertThat(apply(claim(1, OptionalLong.empty()), claim(2, OptionalLong.empty())))
                .containsExactly("1 PUBLISHING");
        assertThat(ledger.get(2)).isEmpty();
    }

    @Test
    void aRejectionNeverDisplacesABatch() {
        assertThat(apply(claim(1, OptionalLong.empty()), rejection(2, OptionalLong.of(1))))
                .containsExactly("1 PUBLISHING");
    }

    @Test
    void aCorrectedSubmissionReplacesItsRejection() {
        assertThat(apply(rejection(1, OptionalLong.empty()), claim(2, OptionalLong.of(1))))
                .containsExactly("1 REJECTED", "1 DELETED", "2 PUBLISHING");
        assertThat(ledger.lastDeleted("id")).isEmpty();
    }

    @Test
    void aDeletedIdGoesOnlyToAClaimThatKnewOfItsLastHolder() {
        apply(claim(1, OptionalLong.empty()), new Moved("id", 1, Stage.DELETED));

        assertThat(apply(claim(1, OptionalLong.empty()), claim(2, OptionalLong.empty()), claim(3, OptionalLong.of(1))))
                .containsExactly("3 PUBLISHING");
        assertThat(ledger.get(1).orElseThrow().isWanted()).isFalse();
    }

    @Test
    void aRetryCompletesAnInterruptedBatch() {
        apply(claim(1, OptionalLong.empty()), new Moved("id", 1, Stage.INTERRUPTED));
        assertThat(ledger.get(1).orElseThrow().problem().detail()).contains("Send it again");

        assertThat(apply(new Moved("id", 1, Stage.PUBLISHED), new Moved("id", 1, Stage.INTERRUPTED)))
                .containsExactly("1 PUBLISHED");
        assertThat(ledger.publishing()).isEmpty();
    }

    @Test
    void aSlowPublisherDoesNotUndoACancellation() {
        apply(claim(1, OptionalLong.empty()), new Moved("id", 1, Stage.CANCELLED));

        assertThat(apply(new Moved("id", 1, Stage.PUBLISHING), new Moved("id", 1, Stage.PUBLISHED)))
                .isEmpty();
    }

    @Test
    void appendingAnyHistoryToItselfChangesNoOwnerAndRevivesNothing() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            Ledger replayed = new Ledger(0);
            List<BatchEvent> history = new ArrayList<>();
            for (long claim = 0; claim < 12; claim++) {
                BatchEvent event = proposal(replayed, claim, random);
                history.add(event);
                replayed.apply(event, Instant.EPOCH);
                // A rival saw the same state, and lost.
                if (event instanceof Claimed won) {
                    history.add(claim(100 + claim, won.replaces()));
                    replayed.apply(history.get(history.size() - 1), Instant.EPOCH);
                }
            }
            Batch before = replayed.latest("id").orElseThrow();

            history.forEach(event -> replayed.apply(event, Instant.EPOCH));

            assertThat(replayed.latest("id")).as("%s", history).contains(before);
        }
    }

    /** An event that a writer who has caught up might append. */
    private static BatchEvent proposal(Ledger ledger, long claim, Random random) {
        Optional<Batch> latest = ledger.latest("id");
        if (latest.filter(Batch::holdsId).isPresent()) {
            return new Moved("id", latest.get().claim(), Stage.values()[random.nextInt(Stage.values().length)]);
        }
        return random.nextBoolean() ? claim(claim, Ledger.claimOf(latest)) : rejection(claim, Ledger.claimOf(latest));
    }
}
