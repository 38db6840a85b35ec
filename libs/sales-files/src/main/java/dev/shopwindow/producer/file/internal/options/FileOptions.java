package dev.shopwindow.producer.file.internal.options;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.Books;
import dev.shopwindow.producer.file.Hints;
import dev.shopwindow.producer.file.SalesFiles;
import dev.shopwindow.producer.file.columns.Choices;
import dev.shopwindow.producer.file.rows.Separator;
import dev.shopwindow.producer.file.values.DateOrder;
import dev.shopwindow.producer.file.values.DecimalMark;
import dev.shopwindow.producer.file.values.Units;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how files are read. */
public final class FileOptions {
  @Option(
      names = "--map",
      paramLabel = "FIELD=COLUMN",
      description =
          "The column, by name or position, for time, date, zone, shop, product, quantity, total, price,"
              + " currency, order, order-total, discount, discount-rate, refund, status, key, version or id."
              + " Repeat it, or list several: time=When,shop=Till. With key=Receipt or key=Receipt+Date, the rows of"
              + " a shop's receipt are one order, which replaces an earlier one. Default: by usual names, and no key.")
  private @Nullable List<String> map;

  @Option(
      names = "--shop",
      paramLabel = "ID",
      description = "The shop of all sales, for a file with no shop column.")
  private @Nullable String shop;

  @Option(
      names = "--currency",
      paramLabel = "CODE",
      description = "The currency of money that the file gives none, such as USD.")
  private @Nullable String currency;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description =
          "Keep only these rows, whatever that status means. Repeat it, or list values: Status=Paid,Sent.")
  private @Nullable List<String> where;

  @Option(names = "--where-not", paramLabel = "COLUMN=VALUE", description = "Leave these rows out.")
  private @Nullable List<String> whereNot;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "How to read 03/04/19. Default: as the whole column shows.")
  private @Nullable DateOrder dateOrder;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "How to read 1,250. Default: as the whole column shows.")
  private @Nullable DecimalMark decimalMark;

  @Option(
      names = "--separator",
      paramLabel = "NAME",
      description = "comma, semicolon, tab or pipe. Default: the one that fits.")
  private @Nullable Separator separator;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as windows-1250 or GBK. Default: it is detected.")
  private @Nullable String encoding;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line that names the columns, or 0 if none does. Default: it is found.")
  private @Nullable Integer headerLine;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A workbook's sheet, or * for all. Default: the one that holds sales.")
  private @Nullable String sheet;

  @Option(
      names = "--strict",
      description =
          "Send nothing if any row cannot be read, or if sales could count twice or be lost.")
  private boolean strict;

  @Option(
      names = "--max-warnings",
      paramLabel = "N",
      description =
          "Name this many unreadable rows of one kind, and count the rest. Default: ${DEFAULT-VALUE}")
  private long maxWarnings = 5;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  public boolean isStrict() {
    return strict;
  }

  /** Reads and checks all of the input. Nothing is sent before this returns. */
  public SalesFiles read(List<Path> files, ZoneId zone, Terminal terminal) {
    return read(files, zone, false, terminal);
  }

  /** The same, and if asked for each sale gets an id by its row. */
  public SalesFiles read(List<Path> files, ZoneId zone, boolean withIds, Terminal terminal) {

    if (maxWarnings < 0) {
      throw Failure.usage("--max-warnings must be 0 or more, not " + maxWarnings + ".");
    }
    Choices choices =
        new Choices(Choices.parse(Objects.requireNonNullElse(map, List.of())), shop, headerLine);
    Hints hints =
        new Hints(
            choices,
            zone,
            dateOrder,
            decimalMark,
            separator,
            charset(),
            sheet,
            currencyCode(),
            Objects.requireNonNullElse(where, List.of()),
            Objects.requireNonNullElse(whereNot, List.of()));
    try {
      SalesFiles sales = SalesFiles.read(files, hints, maxWarnings, withIds, arguments(), terminal);
      Optional<String> refusal = refusal(sales.books());
      if (refusal.isPresent()) {
        sales.close();
        throw Failure.of(refusal.get());
      }
      return sales;
    } catch (StopSignal.Stopped e) {
      terminal.say("Stopped while reading. Nothing was sent.");
      throw e;
    }
  }

  private Optional<String> refusal(Books books) {
    if (books.sales() == 0 && books.removals() == 0) {
      return Optional.of(whyNothingIsLeft(books) + books.exceptions());
    }
    if (strict && books.badRows() > 0) {
      return Optional.of(
          Figures.count(books.badRows(), "row")
              + " cannot be read, so nothing was sent. Mend the file, or leave out --strict.");
    }
    return strict && books.doubtfulOrders() > 0
        ? Optional.of(
            Figures.count(books.doubtfulOrders(), "order")
                + " would be lost, so nothing was sent. Correct --map key=, or leave out --strict.")
        : Optional.empty();
  }

  private static String whyNothingIsLeft(Books books) {
    if (books.doubtfulOrders() > 0) {
      return "No order can be sent. Correct --map key=.";
    }
    if (books.badRows() == 0) {
      return "There are no sales to send. Check the export"
          + (books.exceptions().isEmpty() ? "." : ", or choose rows with --where.");
    }
    return (books.exceptions().isEmpty()
            ? "No row can be read"
            : "Each row is unreadable or left out")
        + ", so nothing was sent. Mend them, or correct the columns with --map.";
  }

  private @Nullable Charset charset() {
    try {
      return encoding == null ? null : Charset.forName(encoding.strip());
    } catch (IllegalArgumentException e) {
      throw Failure.usage(
          "--encoding %s is not an encoding such as UTF-8, windows-1250 or Shift_JIS."
              .formatted(Printable.quoted(String.valueOf(encoding))));
    }
  }

  private @Nullable String currencyCode() {
    String code = currency == null ? null : Units.currencyOf(currency.strip());
    if (currency != null && code == null) {
      throw Failure.usage(
          "--currency %s is not an ISO 4217 code such as USD."
              .formatted(Printable.quoted(currency)));
    }
    return code;
  }

  private List<String> arguments() {
    var parsed =
        command == null || command.commandLine() == null
            ? null
            : command.commandLine().getParseResult();
    return parsed == null ? List.of() : parsed.originalArgs();
  }
}
