/** Documents for using a rule: its table, its decision on given reports, and the evaluation of a user's own. */
@NullMarked
package org.anonvote.formats.rule;

import org.jspecify.annotations.NullMarked;
