package org.anonvote.system.deploy;

import org.junit.jupiter.api.Test;

/** All of the Python client's own tests. */
class PythonClientSoak {
    @Test
    void itsTestsPassWithTheCommandAndWithAPipeline() {
        PythonClientIT.assertTestsPass("tests");
    }
}
