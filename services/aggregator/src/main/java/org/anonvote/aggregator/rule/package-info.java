/** Rules in use: a stored rule's table and decisions, and the evaluation of a user's own. None needs an LP engine. */
@NullMarked
package org.anonvote.aggregator.rule;

import org.jspecify.annotations.NullMarked;
