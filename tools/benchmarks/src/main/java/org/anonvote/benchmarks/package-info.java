/** The benchmarks. Each runs from the checkout's root, and prints a Markdown table. */
@NullMarked
package org.anonvote.benchmarks;

import org.jspecify.annotations.NullMarked;
