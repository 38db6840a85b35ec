package dev.shopwindow.producer.file.columns;

import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import dev.shopwindow.producer.file.internal.vocabulary.ZoneNames;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which column holds what.
 *
 * @param columns by role, the column's index
 * @param shop the shop of all sales, if no column holds it
 * @param doubtsAmount whether "Amount" is taken for the quantity only while it looks like one
 */
public record Mapping(
    Row header, Map<Role, Integer> columns, @Nullable String shop, boolean doubtsAmount) {

  public Mapping {
    columns = Collections.unmodifiableMap(new EnumMap<>(columns));
  }

  public boolean has(Role role) {
    return columns.containsKey(role);
  }

  /** A row's cell for a role, which is empty if there is no such column, or stands for nothing. */
  public Cell cell(Row row, Role role) {
    Integer column = columns.get(role);
    Cell cell = column == null ? Cell.EMPTY : row.cell(column);
    boolean dashes = role != Role.SHOP && cell.text().equals("--");
    return dashes || cell.text().equals("NULL") || cell.text().equals("\\N") ? Cell.EMPTY : cell;
  }

  /** Whether the header says that the times are in UTC. */
  public boolean isInUtc() {
    return timeUnit().equalsIgnoreCase("UTC");
  }

  /** The zone that the header gives the times, as "Date (UTC)" does, or "". */
  public String timeUnit() {
    return Stream.of(Role.TIME, Role.DATE)
        .map(role -> Names.unitOf(cell(header, role).text()))
        .filter(ZoneNames::isAbbreviation)
        .findFirst()
        .orElse("");
  }

  /** The role of the column that holds the money. */
  public Role money() {
    return has(Role.TOTAL) ? Role.TOTAL : Role.PRICE;
  }

  /** The role of the column that holds the date, with or without the time of day. */
  public Role day() {
    return has(Role.DATE) ? Role.DATE : Role.TIME;
  }

  /** A column's name, in quotes. */
  public String nameOf(Role role) {
    return Printable.quoted(cell(header, role).text());
  }

  /** As --map would give it, and what stands in for the columns that are absent. */
  @Override
  public String toString() {
    return describe(List.of());
  }

  /** The same, for a table with these columns of statuses. */
  public String describe(List<Integer> statuses) {
    return describe(statuses, Map.of());
  }

  /** The same, with the columns of the roles that {@linkplain Role#namesTheSale name the sale}. */
  public String describe(List<Integer> statuses, Map<Role, List<Integer>> naming) {
    List<String> parts = new ArrayList<>();
    columns.keySet().forEach(role -> parts.add(role + "=" + nameOf(role)));
    statuses.stream()
        .filter(column -> !columns.containsValue(column))
        .forEach(column -> parts.add("status=" + Printable.quoted(header.cell(column).text())));
    List<Integer> used = new ArrayList<>(statuses);
    for (Role role : Role.values()) {
      List<Integer> joined = naming.getOrDefault(role, List.of());
      if (!joined.isEmpty()) {
        parts.add(
            joined.stream()
                .map(column -> Printable.quoted(header.cell(column).text()))
                .collect(Collectors.joining("+", role + "=", "")));
        used.addAll(joined);
      }
    }
    String text = String.join(" ", parts);
    if (shop != null) {
      text += "; every sale is of shop " + Printable.quoted(shop);
    }
    if (!has(Role.QUANTITY)) {
      text += "; every quantity is 1";
    }
    if (!has(Role.TOTAL)) {
      text += "; the total is price x quantity";
    }
    String unused = unused(used);
    return unused.isEmpty() ? text : text + "; not used: " + Printable.cut(unused, 120);
  }

  private String unused(List<Integer> used) {
    return IntStream.range(0, header.cells().size())
        .filter(column -> !columns.containsValue(column) && !header.cell(column).isEmpty())
        .filter(column -> !used.contains(column))
        .mapToObj(column -> header.cell(column).text())
        .collect(Collectors.joining(", "));
  }
}
