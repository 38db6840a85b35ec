package dev.shopwindow.producer.file.rows;

import dev.shopwindow.producer.file.input.Input;
import dev.shopwindow.producer.file.input.Scratch;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** A sheet of an xlsx workbook. */
public record Worksheet(Input input, String title, boolean visible) implements Sheet {
  private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);

  /**
   * @deprecated Use {@link #allOf(Input, Scratch)}, which also reads a workbook with ISO dates.
   */
  @Deprecated
  public static List<Worksheet> allOf(Input input) throws IOException {
    WorkbookCheck.run(input, WorkbookCheck.XLSX);
    return sheetsOf(input);
  }

  /** The sheets of a workbook. One with ISO dates is copied to {@code scratch} first. */
  public static List<Worksheet> allOf(Input input, Scratch scratch) throws IOException {
    boolean hasIsoDates = WorkbookCheck.run(input, WorkbookCheck.XLSX).hasIsoDates();
    return sheetsOf(hasIsoDates ? IsoDateCells.asText(input, scratch) : input);
  }

  private static List<Worksheet> sheetsOf(Input input) throws IOException {
    try (ReadableWorkbook workbook = new ReadableWorkbook(input.path().toFile(), WITH_FORMATS)) {
      return workbook
          .getSheets()
          .map(
              sheet ->
                  new Worksheet(
                      input, sheet.getName(), sheet.getVisibility() == SheetVisibility.VISIBLE))
          .toList();
    } catch (RuntimeException e) {
      throw SheetRows.explain(input, e);
    }
  }

  @Override
  public String format() {
    return "an xlsx workbook";
  }

  @Override
  public void read(String task, Predicate<Row> reader) throws IOException {
    SheetRows out = new SheetRows(this, task, reader);
    try (ReadableWorkbook workbook = new ReadableWorkbook(input.path().toFile(), WITH_FORMATS);
        var rows = workbook.findSheet(title).orElseThrow().openStream()) {
      for (var each = rows.iterator(); out.wantsMore() && each.hasNext(); ) {
        var row = each.next();
        for (var saved : row) {
          if (saved != null) {
            out.add(
                row.getRowNum(),
                saved.getColumnIndex(),
                cell(saved, workbook.isDate1904()),
                saved.getFormula());
          }
        }
        out.endRow(row.getRowNum());
      }
      out.flush();
    } catch (RuntimeException e) {
      throw SheetRows.explain(input, e);
    }
  }

  private static Cell cell(org.dhatim.fastexcel.reader.Cell saved, boolean from1904) {
    Object value = saved.getValue();
    if (value instanceof BigDecimal number) {
      return new CellFormat(saved.getDataFormatId(), saved.getDataFormatString())
          .show(number, from1904);
    }
    if (value == null && saved.getFormula() != null && saved.getRawValue() == null) {
      return SheetRows.uncalculated(saved.getFormula());
    }
    String text = Objects.toString(value, "");
    boolean error =
        saved.getType() == CellType.ERROR
            || (saved.getType() == CellType.FORMULA && text.matches("#(N/A|[A-Z/0]+[!?])"));
    return error || value instanceof Boolean
        ? new Cell(text, Cell.Kind.UNUSABLE)
        : Cell.ofText(text);
  }
}
