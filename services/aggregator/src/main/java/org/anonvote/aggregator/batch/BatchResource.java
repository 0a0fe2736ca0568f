package org.anonvote.aggregator.batch;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.anonvote.aggregator.api.StreamedBody;
import org.anonvote.formats.json.Json;
import org.anonvote.http.Query;
import org.anonvote.streaming.batches.Batch.Stage;

/** Lists, shows, cancels and deletes batches. */
@Path("/api/v1")
final class BatchResource {
    private static final String LISTING = "batches";

    /** Ahead of every batch: a microsecond in the year 2255, and a key. */
    private static final long[] START = {1L << 53, 0};

    private final Batches batches;
    private final BatchTable table;

    BatchResource(Batches batches, BatchTable table) {
        this.batches = batches;
        this.table = table;
    }

    @GET
    @Path("batches")
    public void list(RoutingContext context) {
        Query query = Query.of(context, "limit", "after");
        int limit = query.limit(50);
        long[] after = query.after(LISTING).orElse(START);
        List<StoredBatch> found = table.before(Instant.EPOCH.plus(after[0], ChronoUnit.MICROS), after[1], limit + 1);
        Json page = Json.list(found.subList(0, Math.min(limit, found.size())), StoredBatch::json);
        String next = found.size() > limit ? cursor(found.get(limit - 1)) : null;
        StreamedBody.json(context, Json.object(out -> out.put("batches", page).put("next", next)));
    }

    @GET
    @Path("batches/{id}")
    public void show(@PathParam("id") String id, RoutingContext context) {
        Query.of(context);
        StreamedBody.json(context, batches.require(id).json());
    }

    @DELETE
    @Path("batches/{id}")
    public void delete(@PathParam("id") String id, RoutingContext context) {
        Query.of(context);
        batches.move(batches.require(id), Stage.DELETED);
    }

    @DELETE
    @Path("submissions/{id}")
    public void cancel(@PathParam("id") String id, RoutingContext context) {
        Query.of(context);
        StoredBatch batch = batches.require(id);
        if (!batch.isComplete()) {
            batches.move(batch, Stage.CANCELLED);
        }
        show(id, context);
    }

    private static String cursor(StoredBatch batch) {
        return Query.cursor(
                LISTING, ChronoUnit.MICROS.between(Instant.EPOCH, batch.logged().submittedAt()), batch.key());
    }
}
