package dev.shopwindow.producer.file;

import dev.shopwindow.producer.file.columns.Head;
import dev.shopwindow.producer.file.columns.Mapping;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.Question;
import dev.shopwindow.producer.file.internal.exports.KnownExport;
import dev.shopwindow.producer.file.internal.layout.Layout;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A table of sales, and how it is to be read. Nothing is read until a survey of all rows has
 * settled that.
 */
record SurveyedTable(
    Head head,
    DataRows body,
    SaleReader reader,
    Statuses statuses,
    OrderFields orders,
    RowKeys keys,
    OptionalInt mappedIds) {

  /** If {@code questions} hears of any, the result is not to be read. */
  static SurveyedTable survey(Head head, Hints hints, Consumer<Question> questions)
      throws IOException {
    Layout layout = Layout.of(head, hints.choices(), questions);
    Mapping mapping = layout.mapping();
    DataRows body = new DataRows(head, mapping, hints.choices());
    SaleTimes times = new SaleTimes(layout, hints.zone());
    SaleMoney money = new SaleMoney(layout);
    Statuses statuses = new Statuses(layout, hints);
    RowKeys keys = new RowKeys(layout, hints);
    String ids = hints.choices().columns().getOrDefault(Role.ID, "");
    OptionalInt mappedIds =
        ids.isEmpty()
            ? OptionalInt.empty()
            : OptionalInt.of(layout.columns().chosen(ids, "--map id=COLUMN"));
    OrderSample orders = new OrderSample(mapping, times);
    body.forEach(
        "Checking",
        new CarryDown(mapping, keys, statuses.columnsOfTheOrder(), List.of()),
        row -> {
          // A footer, or a row whose cells have slipped, has no say.
          if (body.fits(row) && (times.survey(row) || !mapping.has(mapping.day()))) {
            money.survey(row);
            keys.survey(row);
            if (statuses.survey(row)) {
              orders.add(row);
            }
          }
        });

    String source = head.source().name();
    times.decide(hints.dateOrder(), source, questions);
    money.decide(hints, source, questions);
    keys.decide(hints.dateOrder(), source, questions);
    statuses.decide();
    SaleCurrencies currencies = new SaleCurrencies(mapping, money.signs(), hints.currency());
    currencies.check(source);
    SaleReader reader = new SaleReader(layout, times, money, currencies);
    return new SurveyedTable(
        head,
        body,
        reader,
        statuses,
        OrderFields.of(reader, orders, hints.choices(), questions),
        keys,
        mappedIds);
  }

  Layout layout() {
    return reader.layout();
  }

  /** How it is read, for the user to check. */
  String description(RowIds ids) {
    Map<Role, List<Integer>> naming =
        Map.of(
            Role.KEY,
            keys.keyColumns(),
            Role.VERSION,
            keys.versionColumns(),
            Role.ID,
            ids.columns());
    List<Integer> flags =
        Stream.concat(statuses.columns().stream(), statuses.retractions().stream())
            .distinct()
            .toList();
    KnownExport export = layout().export();
    return "%s%s%s%n  Columns: %s%n  Values:  %s%s"
        .formatted(
            export == null ? "" : export.name() + ", ",
            head.source().format(),
            head.title().isEmpty() ? "" : ", from its header on line " + head.header().line(),
            layout().mapping().describe(flags, naming),
            String.join("; ", reader.notes()),
            Stream.of(layout().notes(), orders.notes(), notesOnKeys())
                .flatMap(List::stream)
                .map(note -> "\n  Note:    " + note)
                .collect(Collectors.joining()));
  }

  private List<String> notesOnKeys() {
    if (keys.exist() || !layout().mapping().has(Role.ORDER)) {
      return List.of();
    }
    String option = layout().option(Role.KEY, Role.ORDER);
    boolean linesShareIds =
        mappedIds.equals(OptionalInt.of(layout().column(Role.ORDER)))
            && !layout().columns().hasAList();
    return List.of(
        linesShareIds
            ? "two identical lines of a receipt have one id, and count once. "
                + option
                + " counts both"
            : "if receipts may change or also come live, give "
                + option
                + " from the first load on, and each counts once");
  }
}
