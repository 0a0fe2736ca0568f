/** What the routes share: reading a query or a body, and writing an answer. */
@NullMarked
package org.anonvote.aggregator.api;

import org.jspecify.annotations.NullMarked;
