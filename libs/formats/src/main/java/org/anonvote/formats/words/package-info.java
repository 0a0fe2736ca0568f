/** The words and the rounded figures that explain a result to a person, in a terminal and on the page alike. */
@NullMarked
package org.anonvote.formats.words;

import org.jspecify.annotations.NullMarked;
