package org.anonvote.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForwardedPrefixTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"/vote|/vote", "/vote/|/vote", "vote|/vote", "/user/a%40b/v1.2|/user/a%40b/v1.2", "/a, /b/|/a/b"})
    void aPlainPathIsThePrefix(String header, String prefix) {
        assertThat(ForwardedPrefix.of(List.of(header))).isEqualTo(prefix);
    }

    @Test
    void eachProxyAddsItsOwn() {
        assertThat(ForwardedPrefix.of(List.of())).isEmpty();
        assertThat(ForwardedPrefix.of(List.of("/outer", "/", "/inner"))).isEqualTo("/outer/inner");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "/",
                "//other.example",
                "https://other.example",
                "/\\other.example",
                "/\t/other.example",
                "/a/..//other.example",
                "/..",
                "/%2e%2E",
                "/%2Fother.example",
                "/a%0d%0aSet-Cookie:b",
                "/a?b",
                "/a#b",
                "/a%"
            })
    void whatMightLeadElsewhereIsIgnored(String header) {
        assertThat(ForwardedPrefix.of(List.of(header))).isEmpty();
    }
}
