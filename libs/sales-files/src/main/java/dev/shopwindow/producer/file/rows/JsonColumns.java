package dev.shopwindow.producer.file.rows;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.shopwindow.common.sale.internal.fields.Field;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.input.Limits;
import dev.shopwindow.producer.file.internal.vocabulary.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Makes rows of JSON objects. Each name gets a column; a nested one is written till.id. An order
 * with a list of items makes a row of each, with columns such as items[].sku.
 */
final class JsonColumns {
  private static final Pattern SEPARATORS = Pattern.compile("[_\\- ]");
  private static final Set<String> DECIMALS_ON_THE_TOPIC = Set.of("amount", "totalcost");
  private static final Pattern PLAIN_DECIMAL = Pattern.compile("[+-]?\\d*\\.\\d+");

  private record Column(int index, boolean holdsPlainDecimals) {}

  /** The cells of one object, and those of each of its items. */
  private static final class Fields {
    private final Map<Integer, Cell> cells = new HashMap<>();
    private final List<Fields> items = new ArrayList<>();
  }

  private final String source;
  private final List<Cell> names = new ArrayList<>();
  private final Map<String, Column> byFoldedName = new HashMap<>();
  private final Map<String, Column> byName = new HashMap<>();
  private long objects;

  JsonColumns(String source) {
    this.source = source;
  }

  /** The names that have been met so far. */
  Row names() {
    return Row.of(0, List.copyOf(names));
  }

  /** Reads the value at which the parser stands. {@code around} is what its wrapper says of all. */
  List<Row> rows(JsonParser json, long line, Map<String, String> around) throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      json.skipChildren();
      return List.of(Row.damaged(line, "it is not a JSON object"));
    }
    objects++;
    Fields object = new Fields();
    readFields(json, "", object, line, json.currentLocation().getCharOffset());
    around.forEach(
        (name, text) -> object.cells.putIfAbsent(column(name, line).index(), Cell.ofText(text)));
    // As on the topic, a record of our own is one sale.
    Column ownTotal = byFoldedName.get("totalcost");
    boolean whole =
        object.items.isEmpty() || (ownTotal != null && object.cells.containsKey(ownTotal.index()));
    return (whole ? List.of(new Fields()) : object.items)
        .stream().map(item -> row(line, object, item)).toList();
  }

  private Row row(long line, Fields object, Fields item) {
    List<Cell> cells = new ArrayList<>(Collections.nCopies(names.size(), Cell.EMPTY));
    object.cells.forEach(cells::set);
    item.cells.forEach(cells::set);
    // An empty row is passed over in silence, which an empty object must not be.
    Row row = new Row(line, line, cells, null, objects);
    return row.isEmpty() ? Row.damaged(line, "the object has no values") : row;
  }

  private void readFields(JsonParser json, String prefix, Fields found, long line, long start)
      throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String field = json.currentName();
      JsonToken token = json.nextToken();
      // MongoDB wraps a value in its type: {"$date": ...}.
      boolean typed =
          field.startsWith("$") && prefix.endsWith(".") && !prefix.endsWith(Names.IN_LIST);
      String name = typed ? prefix.substring(0, prefix.length() - 1) : prefix + field;
      if (token == JsonToken.START_ARRAY && name.equals(Field.LINES)) {
        readOwnLines(json, found, line, start);
      } else if (token == JsonToken.START_ARRAY
          && found.items.isEmpty()
          && holdsItems(prefix, field)) {
        readItems(json, name + Names.IN_LIST, found, line, start);
      } else {
        Column column = column(name, line);
        if (typed) {
          found.cells.put(
              column.index(),
              field.startsWith("$number")
                  ? new Cell(json.getText(), Cell.Kind.NUMBER)
                  : cell(token, json.getText(), column));
        } else {
          found.cells.merge(
              column.index(), cell(token, json.getText(), column), JsonColumns::givenTwice);
        }
        if (token == JsonToken.START_OBJECT) {
          readFields(json, name + ".", found, line, start);
        }
        json.skipChildren();
      }
      Limits.checkLength(source, line, json.currentLocation().getCharOffset() - start);
    }
  }

  /** They share the columns of the orders that have one line, which stands in the record itself. */
  private void readOwnLines(JsonParser json, Fields order, long line, long start)
      throws IOException {
    readItems(json, "", order, line, start);
    if (order.items.isEmpty()) {
      // An order with no lines takes its sale back. A file may hold nothing else, and needs
      // columns.
      for (Field needed : List.of(Field.TIME, Field.SHOP, Field.TOTAL)) {
        column(needed.jsonName, line);
      }
      order.cells.put(column(Field.RETRACTION.jsonName, line).index(), Cell.ofText("true"));
    }
  }

  private boolean holdsItems(String prefix, String field) {
    return !prefix.contains(Names.IN_LIST) && JsonWrapper.isListOfItems(field) && !isOurRecord();
  }

  private boolean isOurRecord() {
    return byFoldedName.containsKey("totalcost") && byFoldedName.containsKey("shopid");
  }

  private void readItems(JsonParser json, String prefix, Fields order, long line, long start)
      throws IOException {
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.currentToken() == JsonToken.START_OBJECT) {
        Fields item = new Fields();
        readFields(json, prefix, item, line, start);
        order.items.add(item);
        Limits.checkItems(source, line, order.items.size());
      }
      json.skipChildren();
    }
  }

  /** As on the topic, total_cost and TotalCost are one field. */
  private Column column(String name, long line) {
    Column column = byName.get(name);
    if (column == null) {
      String folded = SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
      column = byFoldedName.get(folded);
      if (column == null) {
        column = new Column(names.size(), DECIMALS_ON_THE_TOPIC.contains(folded));
        byFoldedName.put(folded, column);
        names.add(Cell.ofText(name));
      }
      byName.put(name, column);
      Limits.checkColumns(source, line, byName.size());
    }
    return column;
  }

  private static Cell cell(JsonToken token, String text, Column column) {
    return switch (token) {
      case VALUE_NULL -> Cell.EMPTY;
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Cell(text, Cell.Kind.NUMBER);
      case VALUE_STRING ->
          column.holdsPlainDecimals() && PLAIN_DECIMAL.matcher(text.strip()).matches()
              ? new Cell(text.strip(), Cell.Kind.NUMBER)
              : Cell.ofText(text);
      default -> new Cell(token.isStructStart() ? text + "..." : text, Cell.Kind.UNUSABLE);
    };
  }

  private static Cell givenTwice(Cell first, Cell second) {
    return new Cell(Printable.cut(first.text() + " and " + second.text(), 60), Cell.Kind.UNUSABLE);
  }
}
