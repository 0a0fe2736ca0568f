package org.anonvote.formats.result;

/** Results as text with a row for each, written as they come. Each part has its line breaks. */
public interface ResultTable {
    String header();

    String row(Headline result);

    default String footer() {
        return "";
    }
}
