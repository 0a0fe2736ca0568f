/** What a problem will cost, and whether it is within the limits, known before anything is built. */
@NullMarked
package org.anonvote.model.size;

import org.jspecify.annotations.NullMarked;
