package dev.shopwindow.consumer.audit;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.result.Changes;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Table;
import dev.shopwindow.consumer.read.Csv;
import dev.shopwindow.consumer.read.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The result of an audit.
 *
 * @param records the verdicts, of which one of the {@code kafkaRecords} has one for each sale in it
 * @param totalsChecked the number of windows and shops in the three sums. With sliding windows, a
 *     sale is in those once for each of its windows
 * @param only the balance, unless there are several currencies
 * @param warnings what balances, and is still unlikely to be what the user wants
 */
record BalanceSheet(
    boolean balanced,
    String topic,
    long batch,
    Counts records,
    long kafkaRecords,
    long totalsChecked,
    @JsonUnwrapped @Nullable Balance only,
    List<Balance> byCurrency,
    long daysChecked,
    List<String> differences,
    List<String> notChecked,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> warnings) {
  /** The three sums of one currency. */
  record Balance(CurrencySum published, CurrencySum late, CurrencySum recounted) {
    static final Balance EMPTY =
        new Balance(CurrencySum.zero(null), CurrencySum.zero(null), CurrencySum.zero(null));

    Balance plus(Balance other) {
      return new Balance(
          published.plus(other.published), late.plus(other.late), recounted.plus(other.recounted));
    }
  }

  List<String> lines(Format format) {
    return switch (format) {
      case JSON -> List.of(Json.write(this));
      case CSV -> csv();
      case TABLE -> table();
    };
  }

  private List<String> table() {
    var what = Table.left(Figures.count(totalsChecked, "total"));
    Table sums = new Table(what, Table.right("Money"), Table.right("Sales"), Table.right("Units"));
    for (Balance each : byCurrency) {
      sums.add(row("  published", each.published()));
      sums.add(row("+ late", each.late()));
      sums.add(row("= recounted", each.recounted()));
    }

    List<String> lines = new ArrayList<>();
    lines.add("Audit of %s, up to batch %s".formatted(topic, batch));
    if (daysChecked > 0) {
      lines.add(
          "It also covers the repeats, and "
              + Figures.count(daysChecked, "total")
              + " of business days.");
    }
    lines.add("");
    lines.add(records.inWords());
    if (kafkaRecords != records.read()) {
      lines.add(
          "These came in "
              + Figures.count(kafkaRecords, "record")
              + ": each sale in a record has a verdict of its own.");
    }
    if (records.retractions() > 0) {
      lines.add(
          "Of the counted and late, "
              + Figures.count(records.retractions())
              + " took back a row that was updated or deleted.");
    }
    lines.addAll(changesInWords());
    lines.add("");
    lines.addAll(sums.lines().toList());
    lines.add("");

    notChecked.forEach(note -> lines.add("Not checked: " + note));
    warnings.forEach(warning -> lines.add("Warning: " + warning));
    differences.forEach(difference -> lines.add("DIFFERENCE: " + difference));
    lines.add(
        balanced
            ? "Balanced: every sale that was checked is accounted for, to the cent."
            : "NOT BALANCED. `%s` makes the consumer recount from the topic."
                .formatted(Deployment.ofThisProcess().command("reset")));
    return lines;
  }

  private List<String> changesInWords() {
    Changes changes = records.changes();
    List<String> lines = new ArrayList<>();
    if (changes.replaced() > 0) {
      lines.add(were(changes.replaced(), "sale") + " replaced by a newer state.");
    }
    if (changes.takenBack() > 0) {
      lines.add(were(changes.takenBack(), "sale") + " taken back.");
    }
    if (changes.removals() > 0) {
      lines.add(
          "Of the counted, %s only deleted or cancelled an earlier sale."
              .formatted(Figures.count(changes.removals())));
    }
    if (records.filtered() > 0) {
      lines.add(
          "Of the rejected, %s filtered out, which is no fault."
              .formatted(were(records.filtered(), "record")));
    }
    return lines;
  }

  private static String were(long count, String noun) {
    return Figures.count(count, noun) + (count == 1 ? " was" : " were");
  }

  private static List<String> row(String name, CurrencySum figures) {
    Sum sum = figures.sum();
    return List.of(
        name,
        Figures.money(sum.totalCost(), figures.currency()),
        Figures.count(sum.count()),
        Figures.decimal(sum.units()));
  }

  private List<String> csv() {
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of("item", "count", "totalCost", "units", "note"));
    rows.add(List.of("records read", records.read(), "", "", ""));
    rows.add(List.of("records counted", records.counted(), "", "", ""));
    rows.add(List.of("records late", records.late(), "", "", ""));
    rows.add(List.of("records rejected", records.rejected(), "", "", ""));
    if (kafkaRecords != records.read()) {
      rows.add(List.of("Kafka records", kafkaRecords, "", "", ""));
    }
    addUnlessZero(rows, "retractions", records.retractions());
    addUnlessZero(rows, "sales replaced", records.changes().replaced());
    addUnlessZero(rows, "sales taken back", records.changes().takenBack());
    addUnlessZero(rows, "removals", records.changes().removals());
    addUnlessZero(rows, "records filtered", records.filtered());
    for (Balance each : byCurrency) {
      rows.add(csvRow("published", each.published()));
      rows.add(csvRow("late", each.late()));
      rows.add(csvRow("recounted", each.recounted()));
    }
    notChecked.forEach(note -> rows.add(List.of("not checked", "", "", "", note)));
    warnings.forEach(note -> rows.add(List.of("warning", "", "", "", note)));
    differences.forEach(note -> rows.add(List.of("difference", "", "", "", note)));
    return rows.stream().map(Csv::row).toList();
  }

  private static void addUnlessZero(List<List<?>> rows, String item, long count) {
    if (count > 0) {
      rows.add(List.of(item, count, "", "", ""));
    }
  }

  private static List<?> csvRow(String item, CurrencySum figures) {
    Sum sum = figures.sum();
    return List.of(
        item, sum.count(), sum.totalCost(), sum.units(), Objects.toString(figures.currency(), ""));
  }
}
