package dev.shopwindow.common.sale.internal.fields;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Passes once over a JSON object, and keeps only the values that a path or one of Shopwindow's own
 * names leads to.
 */
public final class ObjectScanner {
  private static final FieldPaths.Node NOTHING = new FieldPaths.Node();

  /**
   * Hears of each member of the object itself, with the parser at its first token and at its last.
   */
  public interface Listener {
    Listener NONE = new Listener() {};

    default void before(String name, JsonParser json) throws IOException {}

    default void after(JsonParser json) {}
  }

  private final SaleRules rules;
  private final JsonParser json;
  private int lines;

  public ObjectScanner(SaleRules rules, JsonParser json) {
    this.rules = rules;
    this.json = json;
  }

  /** The parser stands at the object's start. */
  public Scope scan(
      @Nullable ConsumerRecord<byte[], byte[]> record, ConnectSchema schema, Listener listener)
      throws IOException {
    Scope scope = rules.paths().newScope(record);
    members(rules.paths().root, scope, true, schema, listener);
    return scope;
  }

  /** The same for an envelope. What it has is added to the values of an object inside it. */
  public void scanEnvelope(Scope inside) throws IOException {
    Scope own = rules.paths().newScope(null);
    members(rules.paths().envelope, own, false, ConnectSchema.NONE, Listener.NONE);
    inside.fillFrom(own);
  }

  private void members(
      FieldPaths.Node node,
      Scope scope,
      boolean withOwnNames,
      ConnectSchema schema,
      Listener listener)
      throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      json.nextToken();
      listener.before(name, json);
      value(
          node.members.getOrDefault(name, NOTHING),
          withOwnNames ? rules.ownField(name) : null,
          scope,
          schema.of(name));
      listener.after(json);
    }
  }

  private void value(FieldPaths.Node node, @Nullable Field own, Scope scope, ConnectSchema schema)
      throws IOException {
    JsonToken token = json.currentToken();
    if (node.each != null && token == JsonToken.START_ARRAY) {
      scope.noteList();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        line(node.each, scope, schema.ofElements());
      }
    } else if (node.each != null && token == JsonToken.START_OBJECT) {
      // Converters from XML write a list of one without its brackets.
      line(node.each, scope, schema);
    } else if (!node.members.isEmpty() && token == JsonToken.START_OBJECT) {
      members(node, scope, false, schema, Listener.NONE);
    } else if (node.slot >= 0 || own != null) {
      scope.put(
          node.slot,
          own == null ? -1 : Scope.slotOf(own),
          schema.interpret(
              rules.readsCompoundValues() ? CompoundValues.read(json) : Value.at(json)));
    }
    json.skipChildren();
  }

  private void line(FieldPaths.Node node, Scope order, ConnectSchema schema) throws IOException {
    RecordLimits.checkItems(++lines);
    if (json.currentToken() == JsonToken.START_OBJECT) {
      members(node, order.newLine(), true, schema, Listener.NONE);
    } else {
      value(node, null, order.newLine(), schema);
    }
  }
}
