package org.anonvote.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.anonvote.model.Ratio;
import org.anonvote.model.Restriction;
import org.anonvote.model.SearchRestart;

/** One restart of a search, as a job asks for it and its result recalls it. */
public final class SearchJson {
    public static final List<String> FIELDS = Stream.concat(
                    Stream.of("seed", "restart", "agents", "values", "types", "maximize", "evaluations"),
                    EnvironmentJson.RESTRICTIONS.stream())
            .toList();

    private SearchJson() {}

    /** The field {@code search}. */
    public static void write(JsonGenerator out, SearchRestart restart) throws IOException {
        out.writeObjectFieldStart("search");
        out.writeNumberField("seed", restart.seed());
        out.writeNumberField("restart", restart.restart());
        out.writeNumberField("agents", restart.agents());
        out.writeNumberField("values", restart.values());
        out.writeNumberField("types", restart.types());
        out.writeStringField("maximize", restart.maximize().key());
        out.writeNumberField("evaluations", restart.evaluations());
        EnvironmentJson.writeRestrictions(out, restart.restrictions());
        out.writeEndObject();
    }

    public static SearchRestart read(Node node) {
        long seed = node.get("seed").longInteger();
        int restart = node.get("restart").integerFrom(0);
        int agents = node.get("agents").integer();
        int values = node.get("values").integer();
        int types = node.get("types").integer();
        Ratio maximize = ratio(node.get("maximize"));
        int evaluations = node.get("evaluations").integer();
        Set<Restriction> restrictions = EnvironmentJson.readRestrictions(node);
        return node.placing(
                () -> new SearchRestart(seed, restart, agents, values, types, maximize, evaluations, restrictions));
    }

    public static Ratio ratio(Node node) {
        return node.oneOf(Ratio.values(), Ratio::key, "a ratio");
    }
}
