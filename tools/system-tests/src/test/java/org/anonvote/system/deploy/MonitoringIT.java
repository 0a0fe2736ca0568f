package org.anonvote.system.deploy;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Ports;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitoringIT {
    private static final Path DEPLOY = Product.CHECKOUT.resolve("deploy");
    static final List<String> SERVICES = List.of("ingest", "worker-1", "worker-2", "aggregator");

    /** A metric's name with its matchers: a word that is not a function, a keyword, or inside quotes or brackets. */
    private static final Pattern SELECTOR =
            Pattern.compile("(?<![\\w\\[\".$])(?!(?:by|or|and|unless)\\b)[a-z_]\\w*+(?!\\s*(?:\\(|by\\b))(\\{[^}]*})?");

    private static final Pattern GROUPING = Pattern.compile("by \\(([^)]*)\\)");

    @Test
    void promtoolPassesTheConfigurationsAndTheAlertsUnitTests() {
        Path promtool = Product.programOrSkip("promtool");
        Path folder = DEPLOY.resolve("prometheus");

        Command.of(
                        promtool,
                        "check",
                        "config",
                        "prometheus.yml",
                        "kubernetes.yml",
                        SharedStack.get().prometheusConfig())
                .in(folder)
                .run()
                .output();
        Command.of(promtool, "test", "rules", "alerts.test.yml")
                .in(folder)
                .run()
                .output();
    }

    @Test
    void promtoolPassesEachServicesMetrics() throws IOException {
        Path promtool = Product.programOrSkip("promtool");
        Stack stack = workingStack();

        for (String service : SERVICES) {
            Command.of(promtool, "check", "metrics")
                    .input(metrics(stack, service))
                    .run()
                    .output();
        }
    }

    @Test
    void everyDashboardAndAlertQueryIsValidAndNamesOnlyMetricsAndLabelsThatExist(@TempDir Path storage)
            throws IOException {
        Path prometheus = Product.programOrSkip("prometheus");
        Stack stack = workingStack();
        String address = "127.0.0.1:" + Ports.anyFree();
        URI url = URI.create("http://" + address);
        // Prometheus takes as long as its interval to scrape for the first time, and a rate takes two scrapes.
        Path config = Files.writeString(
                storage.resolve("quick.yml"),
                Files.readString(stack.prometheusConfig()).replace("interval: 5s", "interval: 1s"));

        try (Command.Running server = Command.of(
                        prometheus,
                        "--config.file=" + config,
                        "--storage.tsdb.path=" + storage.resolve("data"),
                        "--web.listen-address=" + address)
                .start()) {
            server.awaitOutput("Server is ready");
            await().atMost(Api.PATIENCE)
                    .until(() -> query(url, "sum_over_time(up[5m]) >= 2").size() >= SERVICES.size());

            List<String> queries = queries();
            assertThat(queries).hasSizeGreaterThan(30);
            for (String query : queries) {
                query(url, query);
                List<String> selectors = SELECTOR.matcher(
                                GROUPING.matcher(query).replaceAll("by ()"))
                        .results()
                        .map(MatchResult::group)
                        .toList();
                assertThat(selectors).as(query).isNotEmpty();
                Set<String> labels = new HashSet<>();
                for (String selector : selectors) {
                    JsonNode series = query(url, selector);
                    assertThat(series).as("%s, in %s", selector, query).isNotEmpty();
                    series.forEach(one -> one.get("metric").fieldNames().forEachRemaining(labels::add));
                }
                GROUPING.matcher(query)
                        .results()
                        .forEach(by -> assertThat(labels)
                                .as(query)
                                .contains(by.group(1).split(", ")));
            }
        }
    }

    static Stack workingStack() throws IOException {
        Stack stack = SharedStack.get();
        Api api = new Api(stack.url());
        api.awaitComplete(api.submit(Files.readString(Product.example("paper.json"))));
        return stack;
    }

    static String metrics(Stack stack, String service) {
        return new Api(stack.url(service)).text("/q/metrics");
    }

    private static List<String> queries() throws IOException {
        List<String> queries = new ArrayList<>(new YAMLMapper()
                .readTree(DEPLOY.resolve("prometheus/alerts.yml").toFile())
                .findValuesAsText("expr"));
        try (Stream<Path> dashboards = Files.list(DEPLOY.resolve("grafana/dashboards"))) {
            for (Path dashboard : dashboards.toList()) {
                queries.addAll(Api.json(Files.readString(dashboard)).findValuesAsText("expr"));
            }
        }
        return queries.stream()
                .map(query -> query.replaceAll("\\$__(rate_interval|range)", "1m"))
                .toList();
    }

    private static JsonNode query(URI prometheus, String query) {
        JsonNode answer = Api.json(given().formParam("query", query)
                .post(prometheus.resolve("/api/v1/query"))
                .asString());
        assertThat(answer.get("status").asText()).as("%s: %s", query, answer).isEqualTo("success");
        return answer.at("/data/result");
    }
}
