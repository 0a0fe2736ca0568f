/** The documents that cross a boundary. Each is checked once, where it is read, and is trusted from then on. */
@NullMarked
package org.anonvote.formats;

import org.jspecify.annotations.NullMarked;
