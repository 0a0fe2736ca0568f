/** Arithmetic that the verifier and the solver share. Nothing in or below this package is public API. */
@NullMarked
package org.anonvote.model.internal;

import org.jspecify.annotations.NullMarked;
