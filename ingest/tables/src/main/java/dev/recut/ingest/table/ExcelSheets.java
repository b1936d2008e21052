package dev.recut.ingest.table;

import com.github.pjfanning.xlsx.StreamingReader;
import dev.recut.ingest.value.Unit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Reads Excel's two formats with Apache POI. An xlsx file is streamed, since its tree would take gigabytes at the limits. */
final class ExcelSheets {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i:general)");
    private static final Pattern DATE_CODES = Pattern.compile("[dyDY]|[mM]{3}");
    private static final Pattern SHOWN_TEXT = Pattern.compile("\"([^\"]*)\"|\\\\(.)");
    private static final Pattern IN_THOUSANDS = Pattern.compile("[0#],(?![0#])");

    /** Programs that write a formula without calculating it store no result, or 0. Another result shows that a 0 is meant. */
    private static final Cell PERHAPS_ZERO = new Cell(Cell.UNCALCULATED.text() + " but 0", Cell.Type.ERROR);

    static {
        // What a workbook unpacks to has been held to a limit, and a long list of equal rows packs very well.
        ZipSecureFile.setMinInflateRatio(0);
        IOUtils.setByteArrayMaxOverride(Table.MAX_UNPACKED_BYTES);
    }

    private record Format(boolean date, @Nullable Unit unit) {}

    private final RowBudget budget = new RowBudget();
    private final Map<Short, Format> formats = new HashMap<>();
    private boolean calculated;

    private ExcelSheets() {}

    static List<Table> ofXls(byte[] bytes) throws IOException {
        return new ExcelSheets().read(new HSSFWorkbook(new ByteArrayInputStream(bytes)));
    }

    static List<Table> ofXlsx(byte[] bytes) throws IOException {
        return new ExcelSheets()
                .read(StreamingReader.builder().setAvoidTempFiles(true).open(new ByteArrayInputStream(bytes)));
    }

    private List<Table> read(org.apache.poi.ss.usermodel.Workbook workbook) throws IOException {
        List<Table> tables = new ArrayList<>();
        try (workbook) {
            for (int index = 0; index < workbook.getNumberOfSheets(); index++) {
                if (!workbook.isSheetHidden(index) && !workbook.isSheetVeryHidden(index)) {
                    tables.add(read(workbook.getSheetAt(index)));
                }
            }
        }
        if (calculated) {
            Cell zero = Cell.of(0, null);
            tables.forEach(table -> table.rows()
                    .replaceAll(row -> row.with(row.cells().stream()
                            .map(cell -> cell.equals(PERHAPS_ZERO) ? zero : cell)
                            .toList())));
        }
        return tables;
    }

    private Table read(Sheet sheet) {
        var rows = new SheetRows(budget);
        for (var row : sheet) {
            int number = row.getRowNum() + 1;
            List<Cell> cells = new ArrayList<>();
            row.forEach(cell -> SheetRows.put(cells, number, cell.getColumnIndex(), cell(cell)));
            rows.add(new Row(number, cells, row.getZeroHeight()), row.getPhysicalNumberOfCells());
        }
        sheet.getMergedRegions()
                .forEach(range -> rows.merge(range.getFirstColumn(), range.getFirstRow() + 1, range.getLastRow() + 1));
        return rows.table(sheet.getSheetName());
    }

    private Cell cell(org.apache.poi.ss.usermodel.Cell cell) {
        boolean formula = cell.getCellType() == CellType.FORMULA;
        Cell value = switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
            case NUMERIC -> formula && cell.getNumericCellValue() == 0 ? PERHAPS_ZERO : number(cell);
            case STRING -> Cell.of(cell.getStringCellValue());
            case BOOLEAN -> Cell.of(String.valueOf(cell.getBooleanCellValue()));
            case ERROR ->
                new Cell(
                        cell instanceof HSSFCell
                                ? FormulaError.forInt(cell.getErrorCellValue()).getString()
                                : cell.getStringCellValue().replaceFirst("^ERROR: *", ""),
                        Cell.Type.ERROR);
            default -> formula ? Cell.UNCALCULATED : Cell.EMPTY;
        };
        calculated |= formula && !value.equals(PERHAPS_ZERO) && !value.equals(Cell.UNCALCULATED);
        return value;
    }

    private Cell number(org.apache.poi.ss.usermodel.Cell cell) {
        CellStyle style = cell.getCellStyle();
        Format format = style == null
                ? new Format(false, null)
                : formats.computeIfAbsent(
                        style.getDataFormat(),
                        absent -> format(Objects.requireNonNullElse(style.getDataFormatString(), "")));
        return format.date && cell.getNumericCellValue() >= 0
                ? new Cell(cell.getLocalDateTimeCellValue().toString(), Cell.Type.DATE)
                : Cell.of(cell.getNumericCellValue(), format.unit);
    }

    /** A format that shows thousands, as {@code 0.0, "m"} does, names the unit of another number than the cell's. */
    private static Format format(String codes) {
        String shown = SHOWN_TEXT
                .matcher(codes.split(";", 2)[0])
                .results()
                .map(text -> text.group(1) != null ? text.group(1) : text.group(2))
                .collect(Collectors.joining());
        return new Format(
                DATE_CODES.matcher(LITERALS.matcher(codes).replaceAll("")).find(),
                IN_THOUSANDS.matcher(codes).find() ? null : Unit.known(shown));
    }
}
