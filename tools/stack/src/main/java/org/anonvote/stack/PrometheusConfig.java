package org.anonvote.stack;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The Prometheus configuration of a local stack, with the job names that the alerts and dashboards expect. */
final class PrometheusConfig {
    private PrometheusConfig() {}

    static String of(Path home, Map<Part, List<URI>> targets) {
        String alerts =
                home.toAbsolutePath().resolve("deploy/prometheus/alerts.yml").toString();
        StringBuilder text = new StringBuilder("""
                # Written at every start. Use it with: prometheus --config.file=THIS_FILE
                global:
                  scrape_interval: 5s
                  evaluation_interval: 5s
                rule_files:
                """);
        text.append("  - '").append(alerts.replace("'", "''")).append("'\nscrape_configs:\n");
        targets.forEach((part, urls) -> text.append("""
                  - job_name: anonvote-%s
                    metrics_path: /q/metrics
                    static_configs:
                      - targets: [%s]
                """.formatted(
                        part.label(),
                        urls.stream().map(url -> "'" + url.getAuthority() + "'").collect(Collectors.joining(", ")))));
        return text.toString();
    }
}
