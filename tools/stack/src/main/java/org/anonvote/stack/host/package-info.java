/** What a stack takes from its machine: a data folder, ports, a cache, and the locks that keep stacks apart. */
@NullMarked
package org.anonvote.stack.host;

import org.jspecify.annotations.NullMarked;
