/** Whether summaries, pages and exports keep their cost as the stored results grow tenfold. */
@NullMarked
package org.anonvote.benchmarks.storage;

import org.jspecify.annotations.NullMarked;
