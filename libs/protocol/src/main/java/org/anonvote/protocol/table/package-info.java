/** Environments from CSV and TSV, as spreadsheets and people save them. For this project's modules only. */
@NullMarked
package org.anonvote.protocol.table;

import org.jspecify.annotations.NullMarked;
