package org.anonvote.model;

/** Input that cannot be used. It names the place, the cause and the fix. */
public class InvalidInputException extends IllegalArgumentException {
    private final String place;
    private final String problem;
    private final String fix;

    /**
     * @param place a path such as {@code types[1].count}; empty for the input as a whole
     * @param problem what is wrong there, with the value, and without a full stop
     * @param fix what to do, as a sentence
     */
    public InvalidInputException(String place, String problem, String fix) {
        super((place.isEmpty() ? "" : place + ": ") + problem + ". " + fix);
        this.place = place;
        this.problem = problem;
        this.fix = fix;
    }

    public String place() {
        return place;
    }

    public String problem() {
        return problem;
    }

    public String fix() {
        return fix;
    }
}
