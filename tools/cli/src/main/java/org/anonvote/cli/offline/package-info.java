/** Commands that solve and verify in this process, with no pipeline. */
@NullMarked
package org.anonvote.cli.offline;

import org.jspecify.annotations.NullMarked;
