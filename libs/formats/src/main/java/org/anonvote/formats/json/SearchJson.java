package org.anonvote.formats.json;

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

    public static Json of(SearchRestart restart) {
        return Json.object(out -> {
            out.put("seed", restart.seed())
                    .put("restart", restart.restart())
                    .put("agents", restart.agents())
                    .put("values", restart.values())
                    .put("types", restart.types())
                    .put("maximize", restart.maximize().key())
                    .put("evaluations", restart.evaluations());
            EnvironmentJson.writeRestrictions(out, restart.restrictions());
        });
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
