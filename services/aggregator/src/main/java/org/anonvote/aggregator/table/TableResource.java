package org.anonvote.aggregator.table;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.InputStream;
import java.util.List;
import org.anonvote.aggregator.api.Budget;
import org.anonvote.aggregator.api.Query;
import org.anonvote.aggregator.api.StreamedBody;
import org.anonvote.http.PostedBody;
import org.anonvote.http.PostedDocument;
import org.anonvote.tables.PastedCells;

/** The routes under {@code tables} and {@code surveys}. */
@Path("/api/v1")
final class TableResource {
    private final Budget pastes = new Budget(8, "tables");

    @POST
    @Path("tables/paste")
    public void paste(InputStream body, RoutingContext context) {
        pastes.spend(1, () -> {
            PostedDocument posted = new PostedBody(context, body, 1, "Submit the table as a file.").read(List.of());
            Query.of(posted);
            StreamedBody.json(context, PastedCells.toJson(posted.source()));
        });
    }
}
