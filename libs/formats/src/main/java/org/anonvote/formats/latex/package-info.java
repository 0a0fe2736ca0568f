/** Results as tables for a paper. They need only the package booktabs. */
@NullMarked
package org.anonvote.formats.latex;

import org.jspecify.annotations.NullMarked;
