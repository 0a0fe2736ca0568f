package org.anonvote.aggregator.table;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.InputStream;
import java.util.List;
import java.util.function.Function;
import org.anonvote.aggregator.api.Budget;
import org.anonvote.aggregator.api.StreamedBody;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.json.Json;
import org.anonvote.http.PostedBody;
import org.anonvote.http.PostedDocument;
import org.anonvote.http.Query;
import org.anonvote.tables.Inspection;
import org.anonvote.tables.PastedCells;
import org.anonvote.tables.SurveyPlan;
import org.anonvote.tables.Tabulation;
import org.jspecify.annotations.Nullable;

/** The routes under {@code tables}, and {@code tabulate}. */
@Path("/api/v1")
final class TableResource {
    private static final String SHEET = "sheet";

    private final Budget pastes = new Budget(8, "tables");

    /** A file is held in memory while it is read. */
    private final Budget files = new Budget(2, "files");

    @POST
    @Path("tables/paste")
    public void paste(InputStream body, RoutingContext context) {
        pastes.spend(1, () -> {
            PostedDocument posted = new PostedBody(context, body, 1, "Submit the table as a file.").read(List.of());
            Query.of(posted);
            StreamedBody.json(context, PastedCells.json(posted.source()));
        });
    }

    @POST
    @Path("tables/inspect")
    public void inspect(InputStream body, RoutingContext context) {
        withFile(body, context, List.of(SHEET), posted -> Inspection.json(posted.source(), sheet(posted)));
    }

    @POST
    @Path("tabulate")
    public void tabulate(InputStream body, RoutingContext context) {
        withFile(
                body,
                context,
                SurveyPlan.OPTIONS,
                posted -> Tabulation.of(posted.source(), new SurveyPlan(posted.parameters()))
                        .jsonWithNotes());
    }

    private void withFile(
            InputStream body, RoutingContext context, List<String> parameters, Function<PostedDocument, Json> answer) {
        PostedBody posted = new PostedBody(
                context,
                body,
                Submission.MAX_BYTES >> 20,
                "For a survey, use anonvote tabulate, which takes any size.");
        StreamedBody.json(context, files.spendOn(1, () -> answer.apply(posted.read(parameters))));
    }

    private static @Nullable String sheet(PostedDocument posted) {
        return Query.of(posted, SHEET).text(SHEET).orElse(null);
    }
}
