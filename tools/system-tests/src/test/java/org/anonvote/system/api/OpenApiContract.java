package org.anonvote.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;

/** A service's openapi.yaml. It makes the calls that the file describes, and holds each answer against the file. */
final class OpenApiContract {
    /** OpenAPI 3.1 writes its schemas in JSON Schema 2020-12. */
    private static final JsonSchemaFactory SCHEMAS = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);

    private static final SchemaValidatorsConfig WITH_FORMATS =
            SchemaValidatorsConfig.builder().formatAssertionsEnabled(true).build();

    private static final Set<String> JSON_TYPES = Set.of("application/json", "application/problem+json");

    private final JsonNode document;
    private final Map<String, Operation> operations = new TreeMap<>();
    private final Set<String> seen = new TreeSet<>();

    /** One method at one path, with its answers by status. */
    record Operation(String id, String method, String path, JsonNode responses) {}

    OpenApiContract(String service) throws IOException {
        Path file = Product.CHECKOUT.resolve("services/" + service + "/src/main/resources/META-INF/openapi.yaml");
        document = new YAMLMapper().readTree(file.toFile());
        operationsOf(document).forEach(operation -> operations.put(operation.id(), operation));
    }

    static List<Operation> operationsOf(JsonNode document) {
        List<Operation> found = new ArrayList<>();
        document.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> found.add(new Operation(
                        operation.get("operationId").asText(), method, path, operation.get("responses")))));
        return found;
    }

    List<Operation> operations() {
        return List.copyOf(operations.values());
    }

    String version() {
        return document.at("/info/version").asText();
    }

    /** Calls an operation, and fails unless the answer has this status and is as the file describes it. */
    Response call(String operationId, int status, RequestSpecification request, Object... pathParameters) {
        assertThat(operations).containsKey(operationId);
        Operation operation = operations.get(operationId);
        Response answer = request.request(operation.method(), operation.path(), pathParameters);
        String body = new String(answer.asByteArray(), StandardCharsets.UTF_8);
        String mediaType = answer.contentType().split(";", -1)[0];

        assertThat(answer.statusCode()).as("%s answered %s", operationId, body).isEqualTo(status);
        assertThat(breaches(operationId, status, mediaType, body))
                .as("where openapi.yaml and the answer of %s differ", operationId)
                .isEmpty();
        assertThat(described(operation, status).path("headers").fieldNames())
                .toIterable()
                .allSatisfy(name -> assertThat(answer.header(name)).as(name).isNotNull());
        seen.add(kind(operationId, String.valueOf(status), mediaType));
        return answer;
    }

    /** How an answer differs from the file. The media type of an answer without a body is empty. */
    List<String> breaches(String operationId, int status, String mediaType, String body) {
        JsonNode response = described(operations.get(operationId), status);
        if (response.isMissingNode()) {
            return List.of("the status " + status + " is not described");
        }
        if (!response.has("content") && body.isEmpty()) {
            return List.of();
        }
        JsonNode content = response.path("content").path(mediaType);
        if (content.isMissingNode()) {
            return List.of("the media type \"" + mediaType + "\" is not described");
        }
        if (!JSON_TYPES.contains(mediaType)) {
            return body.isEmpty() ? List.of("the body is empty") : List.of();
        }
        // The copy carries the components, so that its references resolve. The file leaves its schemas open, since
        // later releases may add fields. The copy is closed, so that each of today's fields must be described.
        ObjectNode schema = content.get("schema").deepCopy();
        schema.set("components", document.get("components"));
        schema.put("unevaluatedProperties", false);
        return SCHEMAS.getSchema(schema, WITH_FORMATS).validate(Api.json(body)).stream()
                .map(ValidationMessage::getMessage)
                .toList();
    }

    /** Each successful status and media type that the file describes, and that no call has been answered with. */
    Set<String> uncheckedSuccesses() {
        Set<String> described = new TreeSet<>();
        for (Operation operation : operations.values()) {
            operation.responses().forEachEntry((status, response) -> {
                JsonNode content = resolved(response).path("content");
                if (status.startsWith("2")) {
                    content.forEachEntry((mediaType, schema) -> described.add(kind(operation.id(), status, mediaType)));
                    if (content.isEmpty()) {
                        described.add(kind(operation.id(), status, ""));
                    }
                }
            });
        }
        described.removeAll(seen);
        return described;
    }

    /** The default response stands for refusals only, so a success must be listed by its own status. */
    private JsonNode described(Operation operation, int status) {
        JsonNode listed = operation.responses().path(String.valueOf(status));
        return resolved(
                listed.isMissingNode() && status >= 400 ? operation.responses().path("default") : listed);
    }

    private JsonNode resolved(JsonNode response) {
        return response.has("$ref") ? document.at(response.get("$ref").asText().substring(1)) : response;
    }

    private static String kind(String operationId, String status, String mediaType) {
        return operationId + " " + status + " " + mediaType;
    }
}
