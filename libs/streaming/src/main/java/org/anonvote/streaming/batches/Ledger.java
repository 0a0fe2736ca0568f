package org.anonvote.streaming.batches;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import org.anonvote.streaming.batches.Batch.Stage;

/**
 * The state of every batch, folded from the log. One thread applies events, and any may read. A claim takes effect only
 * on the state that its writer saw, and no stage leads back from cancelled or deleted, so an event seen twice is harmless.
 */
final class Ledger {
    private final Map<Long, Batch> byClaim = new ConcurrentHashMap<>();
    private final Map<String, Long> latestClaim = new ConcurrentHashMap<>();
    private final Map<String, Batch> lastDeleted = new ConcurrentHashMap<>();
    private final Map<Long, Batch> publishing = new ConcurrentHashMap<>();

    /** Returns the batches that the event changed. */
    List<Batch> apply(BatchEvent event, Instant at) {
        if (event instanceof BatchEvent.Claimed claimed) {
            return claim(claimed, at);
        }
        Batch batch = byClaim.get(event.claim());
        Stage next = ((BatchEvent.Moved) event).stage();
        if (batch == null || !batch.stage().canBecome(next)) {
            return List.of();
        }
        Batch moved = batch.moved(next, at);
        if (next == Stage.DELETED) {
            lastDeleted.put(moved.id(), moved);
        }
        return List.of(put(moved));
    }

    private List<Batch> claim(BatchEvent.Claimed claimed, Instant at) {
        Optional<Batch> previous = latest(claimed.id());
        if (!claimOf(previous).equals(claimed.replaces())
                || previous.filter(Batch::holdsId).isPresent()
                || byClaim.containsKey(claimed.claim())) {
            return List.of();
        }
        Stage stage = claimed.rejection() == null ? Stage.PUBLISHING : Stage.REJECTED;
        Batch batch =
                put(new Batch(claimed.claim(), claimed.id(), stage, claimed.manifest(), claimed.rejection(), at, at));
        latestClaim.put(batch.id(), batch.claim());
        return previous.filter(rejected -> rejected.stage() == Stage.REJECTED)
                .map(rejected -> List.of(put(rejected.moved(Stage.DELETED, at)), batch))
                .orElse(List.of(batch));
    }

    private Batch put(Batch batch) {
        byClaim.put(batch.claim(), batch);
        if (batch.stage() == Stage.PUBLISHING) {
            publishing.put(batch.claim(), batch);
        } else {
            publishing.remove(batch.claim());
        }
        return batch;
    }

    static OptionalLong claimOf(Optional<Batch> batch) {
        return batch.isPresent() ? OptionalLong.of(batch.get().claim()) : OptionalLong.empty();
    }

    Optional<Batch> get(long claim) {
        return Optional.ofNullable(byClaim.get(claim));
    }

    /** The last batch to have had the id, even if it is deleted. */
    Optional<Batch> latest(String id) {
        return Optional.ofNullable(latestClaim.get(id)).flatMap(this::get);
    }

    /** The last batch of this id that a user deleted. */
    Optional<Batch> lastDeleted(String id) {
        return Optional.ofNullable(lastDeleted.get(id));
    }

    List<Batch> publishing() {
        return List.copyOf(publishing.values());
    }
}
