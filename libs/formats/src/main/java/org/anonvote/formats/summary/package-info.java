/** The summary of many results, for the command line and the API alike. Nothing here depends on their order. */
@NullMarked
package org.anonvote.formats.summary;

import org.jspecify.annotations.NullMarked;
