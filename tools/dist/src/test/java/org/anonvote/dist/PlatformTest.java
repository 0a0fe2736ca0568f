package org.anonvote.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlatformTest {
    private static final List<String> ENTRIES = List.of(
            "com/sun/jna/linux-x86-64/libjnidispatch.so",
            "com/sun/jna/linux-aarch64/libjnidispatch.so",
            "com/sun/jna/linux-x86/libjnidispatch.so",
            "com/sun/jna/freebsd-x86-64/libjnidispatch.so",
            "com/sun/jna/darwin-aarch64/libjnidispatch.jnilib",
            "com/sun/jna/win32-x86-64/jnidispatch.dll",
            "net/jpountz/util/win32/amd64/liblz4-java.so",
            "net/jpountz/util/darwin/x86_64/liblz4-java.dylib",
            "ortools-linux-x86-64/libscip.so.10.0",
            "ortools-linux-x86-64/libhighs.so.1",
            "ortools-darwin-aarch64/libscip.10.0.dylib",
            "ortools-darwin-aarch64/libortools.9.dylib");

    @Test
    void eachPlatformKeepsOnlyTheNativeLibrariesThatItLoads() {
        assertThat(kept(new Platform(false, false)))
                .containsExactly("com/sun/jna/linux-x86-64/libjnidispatch.so", "ortools-linux-x86-64/libscip.so.10.0");
        assertThat(kept(new Platform(false, true))).containsExactly("com/sun/jna/linux-aarch64/libjnidispatch.so");
        assertThat(kept(new Platform(true, false))).containsExactly("net/jpountz/util/darwin/x86_64/liblz4-java.dylib");
        assertThat(kept(new Platform(true, true)))
                .containsExactly(
                        "com/sun/jna/darwin-aarch64/libjnidispatch.jnilib",
                        "ortools-darwin-aarch64/libscip.10.0.dylib");
    }

    private static Stream<String> kept(Platform platform) {
        return ENTRIES.stream().filter(platform::needs);
    }
}
