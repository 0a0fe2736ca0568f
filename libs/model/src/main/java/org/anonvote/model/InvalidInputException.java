package org.anonvote.model;

import org.jspecify.annotations.Nullable;

/** Input that cannot be used. It names the place, the cause and the fix. */
public class InvalidInputException extends IllegalArgumentException {
    private final String place;
    private final String context;
    private final @Nullable String value;
    private final String problem;
    private final String fix;

    /**
     * @param place a path such as {@code types[1].count}; empty for the input as a whole
     * @param problem what is wrong there, with the value, and without a full stop
     * @param fix what to do, as a sentence
     */
    public InvalidInputException(String place, String problem, String fix) {
        this(place, "", null, problem, fix);
    }

    InvalidInputException(String place, String context, @Nullable String value, String problem, String fix) {
        super(heading(place, context) + problem + ". " + fix);
        this.place = place;
        this.context = context;
        this.value = value;
        this.problem = problem;
        this.fix = fix;
    }

    /**
     * The same refusal, placed in the document that the input came from.
     *
     * @param context what helps a person find the place, such as a type's name or a line; may be empty
     * @param value what the document has there
     */
    public InvalidInputException at(String place, String context, @Nullable String value) {
        return new InvalidInputException(place, context, value, problem, fix);
    }

    public String place() {
        return place;
    }

    public String context() {
        return context;
    }

    public @Nullable String value() {
        return value;
    }

    public String problem() {
        return problem;
    }

    public String fix() {
        return fix;
    }

    private static String heading(String place, String context) {
        String heading = place.isEmpty() || context.isEmpty() ? place + context : place + " (" + context + ")";
        return heading.isEmpty() ? "" : heading + ": ";
    }
}
