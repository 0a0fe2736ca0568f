/** Strict, bounded JSON whose refusals name their place. For this project's modules only. */
@NullMarked
package org.anonvote.formats.json;

import org.jspecify.annotations.NullMarked;
