package org.anonvote.tables;

import static org.anonvote.formats.Documents.refusal;
import static org.anonvote.tables.Tables.source;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.junit.jupiter.api.Test;

class PastedCellsTest {
    private static Node pasted(String text) {
        return JsonInput.parse(PastedCells.json(source(text)).toBytes());
    }

    private static List<List<String>> numbers(String text) {
        return pasted(text)
                .get("rows")
                .items(row ->
                        row.items(cell -> cell.find("number").map(Node::string).orElse("?")));
    }

    @Test
    void aBlockKeepsItsShapeAndItsNumbersAreReadAsATablesAre() {
        assertThat(numbers("25%\t0,25\t1/3\t1.200¶¶\tx\t(1)\t"))
                .containsExactly(List.of("0.25", "0.25", "1/3", "1200"), List.of(), List.of("?", "?", "-1", "?"));
    }

    @Test
    void aTypeCalledMembersIsNoHeader() {
        assertThat(numbers("members\t2\t1\t3¶guests\t1\t1\t1")).hasSize(2);
    }

    @Test
    void aTableGivesItsEnvironmentWithItsOwnWeights() {
        Node table = pasted("party;seats;1;-1¶a;2;10;30¶b;1;5;5¶Total;3;15;35");

        assertThat(table.get("environment").get("values").items(Node::string)).containsExactly("-1", "1");
        assertThat(table.get("weights").items(row -> row.items(Node::string)))
                .containsExactly(List.of("30", "10"), List.of("5", "5"));
        assertThat(table.get("warnings").items()).hasSize(1);
    }

    @Test
    void whatTheFormCannotHoldIsRefused() {
        assertThat(refusal(() -> pasted("environment,n,-1,1¶a,2,1,1¶b,2,1,3"))).hasMessageContaining("several");
        assertThat(refusal(() -> pasted("1\t2¶".repeat(5_001)))).hasMessageContaining("too many cells");
    }
}
