package dev.waybill.tabular;

import static dev.waybill.tabular.SampleFiles.bytes;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTextTest {
    private static final String HEADER = "SKU,Name,Qty\n";

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            "A","12" frying pan","4"    ~ A|12" frying pan|4
            A,12" pan,4                 ~ A|12" pan|4
            "A","Pan 12"","4"           ~ A|Pan 12"|4
            A,"Pan 12"",4               ~ A|Pan 12"|4
            A,4,"Pan 12""               ~ A|4|Pan 12"
            "A","12\\" pan","4"         ~ A|12" pan|4
            "A","Pan 12\\"","4"         ~ A|Pan 12"|4
            A,"12" pan, red",4          ~ A|12" pan, red|4
            "A","Pan 12", red","4"      ~ A|Pan 12", red|4
            A,"Pan 12", red",4          ~ A|Pan 12", red|4
            A,"Deluxe" pan,4            ~ A|"Deluxe" pan|4
            "A","Pan "Deluxe"","4"      ~ A|Pan "Deluxe"|4
            A,"Pan,4                    ~ damaged
            "A,Pan,4                    ~ damaged
            "A","Pan,"4"                ~ damaged
            A,4,"Pan                    ~ damaged
            A,"6", 8" a","9", 4" b"     ~ A|6", 8" a|9", 4" b
            """)
    void aStrayQuoteCostsAtMostItsOwnRow(String row, String reading) {
        for (String last : List.of("C,Pot,3", "C,Pot 8\",3", "\"C\",\"Pot\",\"3\"", "C,3,Pot 8\"")) {
            String lastRead = last.startsWith("\"") ? "C|Pot|3" : last.replace(',', '|');
            assertThat(rows(row + "\nB,Lid,9\n" + last + "\n"))
                    .as(last)
                    .containsExactly("2: " + reading, "3: B|Lid|9", "4: " + lastRead);
        }
    }

    @Test
    void dittoMarksSwallowNoRow() {
        assertThat(rows("A,Pan,4\nB,\",9\nC,\",3\nD,Pot,1\n"))
                .containsExactly("2: A|Pan|4", "3: damaged", "4: damaged", "5: D|Pot|1");
    }

    @Test
    void aValueMayHaveLineBreaks() {
        assertThat(rows("A,\"12 High St, Flat 2\r\nLondon, 90210\",5\nB,\"a\n\n\"\"b\"\"\",1\nC,x,2"))
                .containsExactly("2: A|12 High St, Flat 2\r\nLondon, 90210|5", "4: B|a\n\n\"b\"|1", "7: C|x|2");
        assertThat(rows("A,\"Pan\n12\" wide\nsturdy\",4\nB,Lid,9"))
                .containsExactly("2: A|Pan\n12\" wide\nsturdy|4", "5: B|Lid|9");
    }

    @Test
    void theRestOfAnUnclosedValueIsNotTakenForARow() {
        assertThat(rows("A,\"Pan\nsturdy,4\nB,\"Lid\",9")).containsExactly("2: damaged", "3: damaged", "4: B|Lid|9");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "B,\"Li",
                "\"B\",\"Lid\",\"9",
                "B,9,\"Lid\n",
                "B,\"Lid\nof glass,\nwith a",
                "B,9,\"Lid 8\"\"",
                "B,\"Lid, red"
            })
    void aFileCutOffInsideAQuotedValueIsRefused(String end) {
        assertThatThrownBy(() -> rows("A,Pan,4\n" + end))
                .isInstanceOf(UnreadableFile.class)
                .hasMessageContainingAll("cut short", "line 3");
    }

    @Test
    void markdownAroundATableIsPassedOver() {
        assertThat(SampleFiles.read(bytes("```csv\nSKU,Qty\nA,1\n```\n"))).containsExactly("2: SKU|Qty", "3: A|1");
        Grid piped = SampleFiles.open(bytes("| SKU | Qty |\n|:---|---:|\n| A | 1 |"), null)
                .get(0)
                .readings()
                .get(3);
        assertThat(piped.lines().map(Grid.Line::texts))
                .containsExactly(List.of("SKU", "Qty"), List.of(), List.of("A", "1"));
    }

    /** The one exception, a value whose lines look like whole rows, is never silent. */
    @Test
    void whatIsWrittenByTheRulesIsReadBack() {
        Random random = new Random(14);
        List<String> pieces = List.of("a", "pan", "7", "é", " ", ",", ", ", ";", "\"", "\"\"", "\\", "\n", "\r\n");
        int exact = 0;
        for (int round = 0; round < 3000; round++) {
            int width = 2 + random.nextInt(6);
            List<List<String>> table = new ArrayList<>();
            table.add(Stream.generate(() -> "h").limit(width).toList());
            while (table.size() < 5) {
                table.add(Stream.generate(() -> random.ints(random.nextInt(5), 0, pieces.size())
                                .mapToObj(pieces::get)
                                .collect(joining())
                                .strip())
                        .limit(width)
                        .toList());
            }
            CSVFormat format = CSVFormat.RFC4180
                    .builder()
                    .setQuoteMode(random.nextBoolean() ? QuoteMode.ALL : QuoteMode.MINIMAL)
                    .get();
            String text =
                    table.stream().map(row -> format.format(row.toArray())).collect(joining("\r\n"));
            Grid grid = SampleFiles.open(bytes(text), null).get(0).readings().get(0);
            if (grid.lines().noneMatch(line -> line.damage() != null)) {
                List<Grid.Line> lines = grid.lines().toList();
                assertThat(lines.stream()
                                .map(line ->
                                        line.cells().stream().map(Cell::text).toList()))
                        .as(text)
                        .containsExactlyElementsOf(table);
                exact++;
            }
        }
        assertThat(exact).isGreaterThan(2990);
    }

    private static List<String> rows(String text) {
        return SampleFiles.read(bytes(HEADER + text)).stream().skip(1).toList();
    }
}
