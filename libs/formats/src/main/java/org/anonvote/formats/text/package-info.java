/** From bytes to text and exact numbers, whatever program saved them. For this project's modules only. */
@NullMarked
package org.anonvote.formats.text;

import org.jspecify.annotations.NullMarked;
