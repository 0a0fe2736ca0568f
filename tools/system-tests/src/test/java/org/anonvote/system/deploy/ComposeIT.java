package org.anonvote.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/** What docker-compose.yml and the Kubernetes manifests say. {@link ComposeSoak} runs the commands of the first. */
class ComposeIT {
    @Test
    void composeAcceptsTheFile() {
        assertThat(Command.of(Product.programOrSkip("docker-compose"), "config", "--services")
                        .run()
                        .output()
                        .lines())
                .containsExactlyInAnyOrder(
                        "kafka", "postgres", "ingest", "worker", "aggregator", "prometheus", "grafana");
    }

    @Test
    void everyContainerIsPinnedCheckedUnprivilegedAndOnLoopback() throws IOException {
        assertThat(services()).isNotEmpty().allSatisfy(service -> {
            if (service.has("image")) {
                assertThat(service.get("image").asText()).matches(".+:v?\\d+(\\.\\d+)+");
            } else {
                assertThat(Product.CHECKOUT.resolve(
                                service.at("/build/dockerfile").asText()))
                        .exists();
            }
            assertThat(service.at("/healthcheck/test")).isNotEmpty();
            assertThat(service.path("user").asText()).isNotIn("", "0", "root");
            assertThat(service.path("ports")).allMatch(port -> port.asText().startsWith("127.0.0.1:"));
            assertThat(service.path("volumes"))
                    .filteredOn(volume -> volume.asText().startsWith("./"))
                    .allMatch(volume -> Files.exists(
                            Product.CHECKOUT.resolve(volume.asText().split(":")[0])));
        });
    }

    @Test
    void kustomizeGivesEveryDeploymentProbesLimitsAndItsSettings() throws IOException {
        Path kubectl = Product.programOrSkip("kubectl");
        assumeTrue(
                Command.of(kubectl, "version", "--client").run().out().contains("Kustomize Version"),
                "kubectl is too old");

        String manifests =
                Command.of(kubectl, "kustomize", "deploy/kubernetes").run().output();

        List<JsonNode> documents = new YAMLMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(manifests)
                .readAll();
        assertThat(documents)
                .filteredOn(document -> document.get("kind").asText().equals("Deployment"))
                .hasSize(3)
                .allSatisfy(deployment -> {
                    JsonNode container = deployment.at("/spec/template/spec/containers/0");
                    assertThat(container.fieldNames())
                            .toIterable()
                            .contains("image", "readinessProbe", "livenessProbe", "envFrom");
                    assertThat(container.at("/resources/limits")).hasSize(2);
                    assertThat(Product.HOME.resolve(container
                                    .get("args")
                                    .get(container.get("args").size() - 1)
                                    .asText()))
                            .exists();
                });
    }

    /** With each variable at its default, and anchors merged, which Jackson does not do. */
    static JsonNode services() throws IOException {
        String text = Files.readString(Product.CHECKOUT.resolve("docker-compose.yml"))
                .replaceAll("\\$\\{\\w+:-}", "''")
                .replaceAll("\\$\\{\\w+:-([^}]*)}", "$1");
        return new YAMLMapper().valueToTree(new Yaml().load(text)).get("services");
    }
}
