package dev.recut.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.model.json.Json;
import dev.recut.model.json.ProblemJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProblemJsonTest {
    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../../examples/problems"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void whatIsWrittenReadsBackTheSame(Path file) throws IOException {
        Problem problem = ProblemJson.read(Files.readString(file));

        assertThat(ProblemJson.read(Json.lines(ProblemJson.write(problem)))).isEqualTo(problem);
    }

    @Test
    void aDimensionKeepsEveryDigit() {
        assertThat(withOrder("'size': 99999999.000001").orders().get(0).shape().size())
                .hasToString("99999999.000001");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'size': 1.0000001                           | orders[0].size
            'size': 1e999999999                         | orders[0].size
            'size': 0                                   | orders[0].size
            'size': 1, 'quantty': 2                     | quantity
            'size': 1, 'quantity': 1.5                  | orders[0].quantity
            'size': 1, 'width': 3                       | orders[0].width
            'size': 1, 'minQuantity': 3, 'maxQuantity': 2 | minQuantity
            'size': 1, 'due': '03/04/2027'              | orders[0].due
            'size': 1, 'size': 2                        | line 1
            'size': 1}, {'id': 'a', 'size': 2           | orders[1].id
            """)
    void aFaultIsNamedWithItsPlace(String fields, String named) {
        assertThatThrownBy(() -> withOrder(fields))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(named);
    }

    @Test
    void deepNestingIsRefusedWithTheLimit() {
        assertThatThrownBy(() -> ProblemJson.read("[".repeat(100_000)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("maximum allowed (32)");
    }

    private static Problem withOrder(String fields) {
        return ProblemJson.read(
                ("{'material': {'kind': 'linear'}, 'stock': [], 'orders': [{'id': 'a', " + fields + "}]}")
                        .replace('\'', '"'));
    }
}
