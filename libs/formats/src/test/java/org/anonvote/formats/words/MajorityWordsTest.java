package org.anonvote.formats.words;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.anonvote.model.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MajorityWordsTest {
    private static Rule.Majority rule(String votes) {
        List<Integer> needed = Stream.of(votes.split(" ")).map(Integer::valueOf).toList();
        return new Rule.Majority(needed.get(0), needed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5 5 4 4 3 3 3 3 2 1 | reform needs 5 votes; 4 if two or three abstain; 3 if four or more abstain
            4 3 2 1 1           | reform needs 4 votes; 3 if one abstains; 2 if two abstain; 1 if three or more abstain
            3 2 2 2 1 1 1       | reform needs 3 votes; 2 if one to three abstain; 1 if four or more abstain
            1 1 1               | reform needs 1 vote, however many abstain
            3 3 3 3 2 1         | reform needs 3 votes, however many abstain
            2 2 1 1             | reform needs 2 votes; 1 if two or more abstain; in short, more for than against
            """)
    void aRuleIsSaidByTheStepsThatChangeADecision(String votes, String words) {
        assertThat(MajorityWords.brief(rule(votes), rule(votes).votesNeeded().size() - 1))
                .isEqualTo(words);
    }

    @Test
    void aLongRuleIsCutShortOnlyInBrief() {
        Rule.Majority rule = rule("12 11 10 9 8 7 6 5 4 3 2 1 1");

        assertThat(MajorityWords.brief(rule, 12))
                .endsWith("10 if two abstain; and so on, down to 1 if 11 or more abstain");
        assertThat(MajorityWords.full(rule, 12).split(";")).hasSize(12);
    }
}
