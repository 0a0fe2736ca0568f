/** Environments from tables and surveys, as spreadsheets and people save them. For this project's modules only. */
@NullMarked
package org.anonvote.tables;

import org.jspecify.annotations.NullMarked;
