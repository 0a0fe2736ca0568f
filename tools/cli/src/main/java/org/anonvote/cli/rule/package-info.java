/** Commands that put a rule to use: show it, list it, let it decide, or judge one of the user's own. */
@NullMarked
package org.anonvote.cli.rule;

import org.jspecify.annotations.NullMarked;
