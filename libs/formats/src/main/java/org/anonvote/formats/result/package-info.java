/** The result document: written by workers, read whole to verify or use its rule, or by its headline alone. */
@NullMarked
package org.anonvote.formats.result;

import org.jspecify.annotations.NullMarked;
