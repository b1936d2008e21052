package dev.recut.ops.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.ingest.columns.TableOptions;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.importer.Import;
import dev.recut.ingest.importer.Imported;
import dev.recut.ingest.importer.RuleChanges;
import dev.recut.ingest.table.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class ColumnQuestionsTest {
    private final StringWriter shown = new StringWriter();

    @Test
    void aTypedNumberAnswersAndAnythingElseIsAskedAgain() throws IOException {
        assertThat(read("7", "1").problems().get(0).orders().get(0).quantity()).isEqualTo(4);
        assertThat(shown.toString()).contains("900 | 4", "1  \"Kpl\": quantity", "2  \"Kpl\": just a note");
    }

    @Test
    void noAnswerLeavesTheRefusalWithItsOption() {
        assertThatThrownBy(() -> read("")).hasMessageContaining("--column \"quantity=Kpl\"");
    }

    private Imported read(String... typed) throws IOException {
        var lists = new Import(
                file("Length,Kpl\n900,4"),
                file("Length\n6000"),
                TableOptions.NONE,
                Vocabulary.BUILT_IN,
                RuleChanges.NONE,
                null);
        Iterator<String> lines = List.of(typed).iterator();
        return new ColumnQuestions(new PrintWriter(shown), lines::next)
                .untilAnswered(lists.answers(), lists::forSolving);
    }

    private static InputFile file(String text) throws IOException {
        return InputFile.read("list.csv", new ByteArrayInputStream(text.getBytes(UTF_8)));
    }
}
