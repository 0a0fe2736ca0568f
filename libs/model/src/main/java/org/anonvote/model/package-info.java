/** The vocabulary of the problem, as immutable values: environments, tallies, rules and solutions. */
@NullMarked
package org.anonvote.model;

import org.jspecify.annotations.NullMarked;
