/** The pipeline under crashes, load and bad records. Classes named {@code *Soak} run only in the soak command. */
package org.anonvote.system.pipeline;
