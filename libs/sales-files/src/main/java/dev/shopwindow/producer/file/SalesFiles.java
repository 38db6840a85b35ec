package dev.shopwindow.producer.file;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.columns.Head;
import dev.shopwindow.producer.file.input.Input;
import dev.shopwindow.producer.file.input.Inputs;
import dev.shopwindow.producer.file.input.Meter;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.Questions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All sales of some files: read, checked and in time order. Closing it deletes what it wrote. */
public final class SalesFiles implements AutoCloseable {
  /** A till's clock may be this far ahead before its sales count as dated in the future. */
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

  private final Scratch scratch = new Scratch();
  private final LoadRecords records = new LoadRecords(scratch);
  private final Books books = new Books(Instant.now().plus(CLOCK_SKEW));

  private String lastDescription = "";
  private String loadId = "";

  private SalesFiles() {}

  /** Says how each file is read, and names up to {@code maxWarnings} unreadable rows of a kind. */
  public static SalesFiles read(
      List<Path> files, Hints hints, long maxWarnings, Terminal terminal) {
    return read(files, hints, maxWarnings, false, List.of(), terminal);
  }

  /**
   * The same, and if asked for each sale gets an id by its row.
   *
   * @param arguments those of the command, if there is one, for a question to end with
   */
  public static SalesFiles read(
      List<Path> files,
      Hints hints,
      long maxWarnings,
      boolean withIds,
      List<String> arguments,
      Terminal terminal) {
    refuseRepeats(files);
    SalesFiles sales = new SalesFiles();
    try (Meter meter = new Meter(terminal)) {
      Inputs inputs = new Inputs(terminal.in(), sales.scratch, meter);
      Questions questions = new Questions();
      List<List<SurveyedTable>> surveyed =
          files.stream().map(file -> sales.survey(file, inputs, hints, questions)).toList();
      Stream<String> typed =
          arguments.isEmpty()
              ? Stream.concat(Stream.of("replay"), files.stream().map(Path::toString))
              : arguments.stream();
      questions.throwIfOpen(typed.toList(), Deployment.ofThisProcess());

      Warnings warnings = new Warnings(meter, maxWarnings);
      KeyedOrders orders = new KeyedOrders(sales.scratch, sales.records, sales.books, hints.zone());
      for (int file = 1; file <= files.size(); file++) {
        for (SurveyedTable table : surveyed.get(file - 1)) {
          orders.beginTable(table.keys());
          RowIds ids = new RowIds(table, file, withIds);
          sales.add(new RowRouter(table, file, ids, orders, sales.records, sales.books), warnings);
        }
      }
      orders.finish(meter);
      sales.loadId = sales.records.finishId();
      return sales;
    } catch (RuntimeException e) {
      sales.close();
      throw e;
    }
  }

  private static void refuseRepeats(List<Path> files) {
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      if (!seen.add(file.toAbsolutePath().normalize())) {
        throw Failure.usage(Inputs.nameOf(file) + " is given twice. Give it once.");
      }
    }
  }

  private List<SurveyedTable> survey(Path file, Inputs inputs, Hints hints, Questions questions) {
    try {
      Input input = inputs.open(file);
      records.noteFile(input);
      List<SurveyedTable> tables = new ArrayList<>();
      for (Head head : SalesHeads.of(input, inputs.scratch(), hints, questions::add)) {
        tables.add(SurveyedTable.survey(head, hints, questions::add));
      }
      if (tables.isEmpty()) {
        inputs.meter().say(Inputs.nameOf(file) + " is empty.");
      }
      return tables;
    } catch (IOException e) {
      throw cannotRead(Inputs.nameOf(file), e);
    }
  }

  private void add(RowRouter router, Warnings warnings) {
    String name = router.table().head().source().name();
    String description = router.table().description(router.ids());
    warnings.always(name + ": " + (description.equals(lastDescription) ? "the same" : description));
    lastDescription = description;
    try {
      new TableReading(router, warnings).run();
    } catch (IOException e) {
      throw cannotRead(name, e);
    }
  }

  private static Failure cannotRead(String name, IOException cause) {
    return Failure.of(
        "Cannot read %s: %s%nCheck that the file is whole, and that you may read it."
            .formatted(name, Printable.cut(Causes.describe(cause), 200)),
        cause);
  }

  public Books books() {
    return books;
  }

  /**
   * A short name for these files as they were read. The part before its dash stands for their
   * bytes, and the rest for the records that were made of them.
   */
  public String loadId() {
    return loadId;
  }

  /**
   * Hands the sales to {@code reader}, oldest first, until that returns false. The lines of an
   * order with a key come together, at the time of its last one.
   */
  public void inTimeOrder(Predicate<Sale> reader) {
    forEachRecord((key, lines) -> lines.stream().allMatch(reader));
  }

  /** The same, record by record: an order with its key, or one sale with none. */
  public void forEachRecord(BiPredicate<@Nullable SaleKey, List<Sale>> reader) {
    records.forEachRecord(reader);
  }

  /** Hands over the key and the shop of each order that has no sale left, until told false. */
  public void forEachRemoval(BiPredicate<SaleKey, String> reader) {
    records.forEachRemoval(reader);
  }

  @Override
  public void close() {
    scratch.close();
  }
}
