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
 * The state of every batch, worked out from the log's events in their order. These rules are the same in every service,
 * which is why the services agree. One thread applies events, and any thread may look up batches.
 *
 * <p>A claim wins if the id is free, and if the last batch to have had the id is still the one that the claim's writer
 * saw. A move takes effect if the batch's stage allows it. No stage leads back from cancelled or deleted, so an event
 * that is seen twice is harmless.
 *
 * <p>A ledger is <em>whole</em> if it knows every batch that there has been. One whose log begins at offset 0 is whole
 * from the start. Where Kafka has dropped the log's beginning, the ledger cannot tell which ids are taken. It then
 * takes in only restored batches, and defers claims and moves until a {@code Mended} event makes it whole.
 */
final class Ledger {
    private final Map<Long, Batch> byClaim = new ConcurrentHashMap<>();

    /** The claim of the last batch to have had each id. */
    private final Map<String, Long> latestClaim = new ConcurrentHashMap<>();

    /** For each id, the last batch that a user deleted. */
    private final Map<String, Batch> lastDeleted = new ConcurrentHashMap<>();

    /** The batches in the stage {@code PUBLISHING}, by claim, so that they are found without a search through all. */
    private final Map<Long, Batch> publishing = new ConcurrentHashMap<>();

    /** The offset at which the log begins. */
    private final long start;

    /** The claims and moves that came while the ledger was not whole, each with the time at which it was logged. */
    private final List<Map.Entry<BatchEvent, Instant>> deferred = new ArrayList<>();

    private boolean whole;

    Ledger(long start) {
        this.start = start;
        this.whole = start == 0;
    }

    /** Whether the ledger knows every batch, either from its own events or because it was restored. */
    boolean isWhole() {
        return whole;
    }

    /** Applies an event that was logged at the given time, and returns the new state of each batch that it changed. */
    List<Batch> apply(BatchEvent event, Instant at) {
        if (event instanceof BatchEvent.Restored restored) {
            return restore(restored.batch());
        }
        if (event instanceof BatchEvent.Mended mended) {
            // A mending counts only for the start that it names. If the log was trimmed again since, more is missing.
            return whole || mended.start() != start ? List.of() : applyDeferred();
        }
        if (!whole) {
            deferred.add(Map.entry(event, at));
            return List.of();
        }
        if (event instanceof BatchEvent.Claimed claimed) {
            Optional<Batch> previous = latest(claimed.id());
            boolean wins = claimOf(previous).equals(claimed.replaces())
                    && previous.filter(Batch::holdsId).isEmpty();
            return wins ? admit(claimed, at) : List.of();
        }
        return move(event.claim(), ((BatchEvent.Moved) event).stage(), at);
    }

    /**
     * Makes the ledger whole, and applies the deferred events in their order.
     *
     * <p>Claims are judged more leniently here than in {@link #apply}. The deletion that freed an id may be among the
     * lost events, and the old batch may have been restored as it was before that deletion, or not at all. A claim is
     * only written for an id that its writer saw free. So it wins here unless the id's last batch is another than the
     * one that it replaces.
     */
    private List<Batch> applyDeferred() {
        whole = true;
        List<Batch> changed = new ArrayList<>();
        for (Map.Entry<BatchEvent, Instant> each : deferred) {
            if (each.getKey() instanceof BatchEvent.Claimed claimed) {
                Optional<Batch> previous = latest(claimed.id());
                if (previous.isEmpty() || claimOf(previous).equals(claimed.replaces())) {
                    changed.addAll(admit(claimed, each.getValue()));
                }
            } else {
                changed.addAll(apply(each.getKey(), each.getValue()));
            }
        }
        deferred.clear();
        return changed;
    }

    /**
     * Whether the ledger does not know this remembered batch, or knows it only at an earlier stage. A batch can go back
     * and forth between publishing and interrupted, so neither of those counts as later than the other.
     */
    boolean lacks(Batch batch) {
        Batch known = byClaim.get(batch.claim());
        return known == null || (!batch.isUnpublished() && known.stage().canBecome(batch.stage()));
    }

    /**
     * Takes in a remembered batch. Several services may restore the same one, as they saw it at different times, and
     * the furthest stage then counts.
     */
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
        // A restored batch does not say who deleted it. One without jobs was a rejection, which is usually deleted by
        // the corrected submission that replaces it, so it is not counted as a user's deletion.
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
        lastDeleted.merge(
                batch.id(), batch, (other, added) -> other.changedAt().isAfter(added.changedAt()) ? other : added);
    }

    /** Creates the batch of a claim that has won. The id's previous batch, such as a rejection, becomes deleted. */
    private List<Batch> admit(BatchEvent.Claimed claimed, Instant at) {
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

    /** Returns the last batch to have had the id, even if it is deleted. */
    Optional<Batch> latest(String id) {
        return Optional.ofNullable(latestClaim.get(id)).flatMap(this::get);
    }

    /** Returns the last batch of this id that a user deleted, as opposed to one that a later claim replaced. */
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
