package org.anonvote.formats.json;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.formats.text.Words;

/**
 * An environment's {@code notes}: doubts about the data behind it. They change no figure, and are repeated among the
 * warnings of each of its results. A sweep has up to millions of those, so the notes must be short.
 */
public final class EnvironmentNotes {
    public static final String FIELD = "notes";

    private static final int MOST = 100;
    private static final int MOST_CHARACTERS = 20_000;

    /** What {@link #fitted} keeps free for its last sentence. */
    private static final int ROOM_FOR_THE_REST = 100;

    private EnvironmentNotes() {}

    /** The notes of an environment's object; none if it lacks the field. */
    static List<String> read(Node environment) {
        List<String> notes = environment.items(FIELD, EnvironmentNotes::sentence);
        if (!fit(notes, MOST, MOST_CHARACTERS)) {
            throw environment
                    .get(FIELD)
                    .excess(
                            "there are too many notes, or they are too long",
                            "Give at most " + MOST + ", with " + Words.count(MOST_CHARACTERS) + " characters in all.");
        }
        return notes;
    }

    /** As many of these notes as an environment may have, and then one that counts the rest. */
    public static List<String> fitted(List<String> notes) {
        if (fit(notes, MOST, MOST_CHARACTERS)) {
            return notes;
        }
        int kept = 0;
        while (fit(notes.subList(0, kept + 1), MOST - 1, MOST_CHARACTERS - ROOM_FOR_THE_REST)) {
            kept++;
        }
        List<String> first = new ArrayList<>(notes.subList(0, kept));
        first.add("There are " + Words.count(notes.size() - kept) + " more such notes.");
        return first;
    }

    private static boolean fit(List<String> notes, int most, int mostCharacters) {
        return notes.isEmpty()
                || (notes.size() <= most
                        && notes.stream().mapToLong(String::length).sum() <= mostCharacters);
    }

    private static String sentence(Node note) {
        String text = note.string();
        if (Words.hasControlCharacter(text)) {
            throw note.refusal("the note " + Words.quoted(text) + " has a control character", "Remove that character.");
        }
        return text;
    }
}
