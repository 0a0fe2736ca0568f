package org.anonvote.streaming.batches;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import org.anonvote.streaming.batches.Batch.Stage;

/**
 * The state of every batch, folded from the log. One thread applies events, and any may read. A claim takes effect only
 * on the state that its writer saw, and no stage leads back from cancelled or deleted, so an event seen twice is harmless.
 *
 * <p>Where the log has lost its beginning, events wait until the batches from before have been restored.
 */
final class Ledger {
    private final Map<Long, Batch> byClaim = new ConcurrentHashMap<>();
    private final Map<String, Long> latestClaim = new ConcurrentHashMap<>();
    private final Map<String, Batch> lastDeleted = new ConcurrentHashMap<>();
    private final Map<Long, Batch> publishing = new ConcurrentHashMap<>();

    /** The offset at which the log begins. */
    private final long start;

    private final List<Map.Entry<BatchEvent, Instant>> waiting = new ArrayList<>();
    private boolean whole;

    Ledger(long start) {
        this.start = start;
        this.whole = start == 0;
    }

    /** Whether it has every batch, though the log may not have every event. */
    boolean isWhole() {
        return whole;
    }

    /** Returns the batches that the event changed. */
    List<Batch> apply(BatchEvent event, Instant at) {
        if (event instanceof BatchEvent.Restored restored) {
            return restore(restored.batch());
        }
        if (event instanceof BatchEvent.Mended mended) {
            return whole || mended.start() != start ? List.of() : applyWaiting();
        }
        if (!whole) {
            waiting.add(Map.entry(event, at));
            return List.of();
        }
        if (event instanceof BatchEvent.Claimed claimed) {
            Optional<Batch> previous = latest(claimed.id());
            boolean wins = claimOf(previous).equals(claimed.replaces())
                    && previous.filter(Batch::holdsId).isEmpty();
            return wins ? claim(claimed, at) : List.of();
        }
        return move(event.claim(), ((BatchEvent.Moved) event).stage(), at);
    }

    /** Nobody may have remembered what freed an id, so these claims are taken at their word that it was free. */
    private List<Batch> applyWaiting() {
        whole = true;
        List<Batch> changed = new ArrayList<>();
        for (Map.Entry<BatchEvent, Instant> each : waiting) {
            if (each.getKey() instanceof BatchEvent.Claimed claimed) {
                Optional<Batch> previous = latest(claimed.id());
                if (previous.isEmpty() || claimOf(previous).equals(claimed.replaces())) {
                    changed.addAll(claim(claimed, each.getValue()));
                }
            } else {
                changed.addAll(apply(each.getKey(), each.getValue()));
            }
        }
        waiting.clear();
        return changed;
    }

    /** Whether restoring the batch would tell this ledger anything. */
    boolean lacks(Batch batch) {
        Batch known = byClaim.get(batch.claim());
        return known == null || (!batch.isUnpublished() && known.stage().canBecome(batch.stage()));
    }

    /** Several services may restore one batch, and from memories of different ages. The furthest stage counts. */
    private List<Batch> restore(Batch batch) {
        if (!lacks(batch)) {
            return List.of();
        }
        if (byClaim.containsKey(batch.claim())) {
            return move(batch.claim(), batch.stage(), batch.changedAt());
        }
        boolean superseded = latest(batch.id())
                .filter(other -> other.submittedAt().isAfter(batch.submittedAt()))
                .isPresent();
        put(batch);
        if (!superseded) {
            latestClaim.put(batch.id(), batch.claim());
        }
        // A rejection, which has no jobs, is mostly deleted by its correction and not by a user.
        if (batch.stage() == Stage.DELETED && batch.manifest().size() > 0) {
            noteDeletion(batch);
        }
        return List.of(batch);
    }

    private List<Batch> move(long claim, Stage next, Instant at) {
        Batch batch = byClaim.get(claim);
        if (batch == null || !batch.stage().canBecome(next)) {
            return List.of();
        }
        Batch moved = batch.moved(next, at);
        if (next == Stage.DELETED) {
            noteDeletion(moved);
        }
        return List.of(put(moved));
    }

    private void noteDeletion(Batch batch) {
        lastDeleted.merge(batch.id(), batch, (other, own) -> other.changedAt().isAfter(own.changedAt()) ? other : own);
    }

    private List<Batch> claim(BatchEvent.Claimed claimed, Instant at) {
        if (byClaim.containsKey(claimed.claim())) {
            return List.of();
        }
        Optional<Batch> previous = latest(claimed.id());
        Stage stage = claimed.rejection() == null ? Stage.PUBLISHING : Stage.REJECTED;
        Batch batch =
                put(new Batch(claimed.claim(), claimed.id(), stage, claimed.manifest(), claimed.rejection(), at, at));
        latestClaim.put(batch.id(), batch.claim());
        return previous.filter(replaced -> replaced.stage() != Stage.DELETED)
                .map(replaced -> List.of(put(replaced.moved(Stage.DELETED, at)), batch))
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

    List<Batch> all() {
        return List.copyOf(byClaim.values());
    }

    List<Batch> publishing() {
        return List.copyOf(publishing.values());
    }
}
