package dev.shopwindow.producer.file.internal.table;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.producer.file.columns.Choices;
import dev.shopwindow.producer.file.columns.Head;
import dev.shopwindow.producer.file.input.Encodings;
import dev.shopwindow.producer.file.input.Input;
import dev.shopwindow.producer.file.input.Inputs;
import dev.shopwindow.producer.file.input.Meter;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.rows.Row;
import dev.shopwindow.producer.file.rows.RowSource;
import dev.shopwindow.producer.file.rows.Sheet;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Reads a table that is no sales file, in any form that one of those may have, into memory. */
public final class SmallTable {
  private static final long MAX_CHARACTERS = 32 << 20;
  private static final Choices NO_CHOICES = new Choices(Map.of(), null, null);

  private SmallTable() {}

  /**
   * The rows that are not empty, from the header on. If no row is one, they are from the first on.
   * Throws a {@link Failure} for a file of another kind, or over a limit.
   */
  public static List<Row> read(Path file, Predicate<Row> isHeader) throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    try (Scratch scratch = new Scratch();
        Meter meter =
            new Meter(
                new Terminal(
                    InputStream.nullInputStream(), nowhere, nowhere, false, new StopSignal()))) {
      Input input =
          new Inputs(InputStream.nullInputStream(), scratch, meter).open(file.toAbsolutePath());
      ToIntFunction<Head> fit =
          head -> top(head).filter(isHeader).findFirst().map(Row::filledWidth).orElse(0);
      List<Head> heads = new ArrayList<>();
      for (Sheet sheet : Formats.sheetsOf(input, scratch)) {
        heads.add(Head.of(sheet, NO_CHOICES));
      }
      if (heads.isEmpty()) {
        heads.add(Formats.bestOf(input, Encodings.likeliest(input), null, NO_CHOICES, fit));
      }
      Head head =
          heads.stream().filter(each -> fit.applyAsInt(each) > 0).findFirst().orElse(heads.get(0));
      List<Row> rows = allRows(head.source());
      return rows.stream().anyMatch(isHeader)
          ? rows.stream().dropWhile(isHeader.negate()).toList()
          : rows;
    }
  }

  private static Stream<Row> top(Head head) {
    return Stream.of(head.title(), List.of(head.header()), head.sample()).flatMap(List::stream);
  }

  private static List<Row> allRows(RowSource source) throws IOException {
    List<Row> rows = new ArrayList<>(source.names().stream().toList());
    long[] characters = {0};
    source.read(
        "Reading",
        row -> {
          row.cells().forEach(cell -> characters[0] += cell.text().length() + 1L);
          if (characters[0] > MAX_CHARACTERS) {
            throw Failure.of(
                source.name()
                    + " has more than 32 MiB. Leave out the columns that no report needs.");
          }
          return row.isEmpty() || rows.add(row);
        });
    return rows;
  }
}
