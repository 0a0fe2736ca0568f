package org.anonvote.formats;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import org.anonvote.formats.json.Binding;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * An RFC 9457 problem document: the one shape of every error.
 *
 * @param status the HTTP status
 * @param detail the whole message for a person, with the place and the fix in it
 * @param place a path such as {@code environments[3].types[0].count}, or a line and a column
 * @param value what the input has there
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonPropertyOrder({"type", "title", "status", "detail"})
public record Problem(
        @JsonProperty(required = true) int status,

        @JsonProperty(required = true) @JsonSetter(nulls = Nulls.FAIL)
        String detail,

        @Nullable String place,
        @Nullable String value,
        @Nullable String fix) {
    public static final String MEDIA_TYPE = "application/problem+json";

    public static Problem of(InvalidInputException refusal) {
        return new Problem(
                refusal instanceof TooLargeException ? 413 : 400,
                String.valueOf(refusal.getMessage()),
                refusal.place().isEmpty() ? null : refusal.place(),
                refusal.value(),
                refusal.fix());
    }

    /** A problem with no place. The fix is added to the detail. */
    public static Problem of(int status, String detail, String fix) {
        return new Problem(status, detail + (detail.endsWith(".") ? " " : ". ") + fix, null, null, fix);
    }

    @JsonProperty
    String type() {
        return "about:blank";
    }

    /** The status's standard phrase, as the RFC asks of the type {@code about:blank}. */
    @JsonProperty
    public String title() {
        return switch (status) {
            case 400 -> "Bad Request";
            case 401 -> "Unauthorized";
            case 403 -> "Forbidden";
            case 404 -> "Not Found";
            case 405 -> "Method Not Allowed";
            case 406 -> "Not Acceptable";
            case 408 -> "Request Timeout";
            case 409 -> "Conflict";
            case 410 -> "Gone";
            case 413 -> "Content Too Large";
            case 415 -> "Unsupported Media Type";
            case 421 -> "Misdirected Request";
            case 422 -> "Unprocessable Content";
            case 429 -> "Too Many Requests";
            case 502 -> "Bad Gateway";
            case 503 -> "Service Unavailable";
            case 504 -> "Gateway Timeout";
            default -> status < 500 ? "Client Error" : "Internal Server Error";
        };
    }

    public byte[] toJson() {
        return Binding.of(this).toBytes();
    }

    public static Problem fromJson(byte[] json) {
        return Binding.read(json, Problem.class);
    }
}
