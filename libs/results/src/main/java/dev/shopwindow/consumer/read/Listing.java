package dev.shopwindow.consumer.read;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.common.text.Table;
import dev.shopwindow.common.text.internal.ColumnWidths;
import dev.shopwindow.consumer.sort.internal.Codecs;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * How one kind of result is printed in each format.
 *
 * @param plural what the results are called, to say that there are none
 */
public record Listing<T>(
    String plural,
    List<Table.Column> columns,
    Function<T, List<String>> tableRow,
    List<String> csvHeader,
    Function<T, List<?>> csvRow,
    Function<T, Object> json) {

  /** {@code source} hands each result to the consumer that it is given. */
  public void print(Consumer<Consumer<T>> source, Format format, Terminal terminal) {
    PrintWriter out = terminal.out();
    switch (format) {
      case JSON -> source.accept(result -> out.print(Json.write(json.apply(result)) + "\n"));
      case CSV -> {
        out.print(Csv.row(csvHeader) + "\n");
        source.accept(result -> out.print(Csv.row(csvRow.apply(result)) + "\n"));
      }
      case TABLE -> printTable(source, terminal);
    }
  }

  /** The rows wait for the last of them, which may be the widest. */
  private void printTable(Consumer<Consumer<T>> source, Terminal terminal) {
    var widths = new ColumnWidths(columns.stream().map(Table.Column::alignRight).toList());
    List<String> headings = columns.stream().map(Table.Column::heading).toList();
    widths.makeRoomFor(headings);
    try (Scratch scratch = new Scratch()) {
      ExternalSort<List<String>> rows = ExternalSort.asTheyCome(scratch, Codecs.ROW);
      source.accept(
          result -> {
            List<String> row = tableRow.apply(result).stream().map(Printable::of).toList();
            widths.makeRoomFor(row);
            rows.add(row);
          });
      if (rows.anyMatch(row -> true)) {
        terminal.out().print(widths.line(headings) + "\n");
        rows.forEach(row -> terminal.out().print(widths.line(row) + "\n"));
      } else {
        terminal.say("There are no " + plural + " so far.");
      }
    }
  }
}
