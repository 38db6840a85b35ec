package dev.shopwindow.common.sale.internal.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shopwindow.common.sale.internal.fields.ObjectScanner;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Those members of an object that may make it an envelope. Of a nested value it keeps only the
 * place.
 */
final class Members implements ObjectScanner.Listener {
  private static final String HEADER_OF_AN_EVENT = "ce_";

  private record Member(JsonToken token, String text, int from, int until) {}

  private final byte[] json;
  private final Set<String> wanted;
  private final Map<String, Member> found = new HashMap<>();
  private @Nullable String open;
  private int size;
  private int filled;

  Members(byte[] json, Set<String> wanted) {
    this.json = json;
    this.wanted = wanted;
  }

  /** None, if the JSON is no object. */
  static Members of(byte[] json, Set<String> wanted) {
    Members members = new Members(json, wanted);
    try (JsonParser parser = JsonSyntax.parserOf(json)) {
      boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
      while (isObject && !parser.nextValue().isStructEnd()) {
        members.before(parser.currentName(), parser);
        members.after(parser.skipChildren());
      }
      return members;
    } catch (IOException broken) {
      return new Members(json, wanted);
    }
  }

  /** Headers wrap a value too: a CloudEvent in binary mode has its attributes there. */
  static Members ofHeaders(Iterable<Header> headers, byte[] value) {
    Members members = new Members(value, Set.of());
    for (Header header : headers) {
      String name = header.key();
      if (isOfAnEnvelope(header)) {
        members.found.put(
            name.startsWith(HEADER_OF_AN_EVENT)
                ? name.substring(HEADER_OF_AN_EVENT.length())
                : name,
            new Member(JsonToken.VALUE_STRING, new String(header.value(), UTF_8), 0, 0));
      }
    }
    members.found.put("data", new Member(JsonToken.START_OBJECT, "", 0, value.length));
    return members;
  }

  /** Those that are text, as a JSON object. */
  byte[] textsAsJson() {
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    found.keySet().forEach(name -> text(name).ifPresent(text -> object.put(name, text)));
    return object.toString().getBytes(UTF_8);
  }

  static boolean isOfAnEnvelope(Header header) {
    return header.value() != null
        && (header.key().startsWith(HEADER_OF_AN_EVENT) || header.key().startsWith("__"));
  }

  @Override
  public void before(String name, JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    size++;
    filled += token == JsonToken.VALUE_NULL ? 0 : 1;
    if (wanted.contains(name)) {
      open = token.isStructStart() ? name : null;
      found.put(
          name,
          new Member(
              token, parser.getText(), open == null ? 0 : JsonSyntax.startOfToken(parser), 0));
    }
  }

  @Override
  public void after(JsonParser parser) {
    if (open != null) {
      found.computeIfPresent(
          open,
          (name, start) ->
              new Member(start.token(), "", start.from(), JsonSyntax.endOfToken(parser)));
      open = null;
    }
  }

  /** Of all members, wanted or not. */
  int size() {
    return size;
  }

  /** Those that are not null. */
  int filled() {
    return filled;
  }

  boolean isEmpty() {
    return found.isEmpty();
  }

  boolean has(String name) {
    return found.containsKey(name);
  }

  /** That of text, a number, true or false. */
  Optional<String> text(String name) {
    return member(name).filter(each -> each.token().isScalarValue()).map(Member::text);
  }

  /** The JSON of an object or array, or that in a text. */
  Optional<byte[]> json(String name) {
    return member(name)
        .map(
            each ->
                each.token().isScalarValue()
                    ? each.text().getBytes(UTF_8)
                    : Arrays.copyOfRange(json, each.from(), each.until()));
  }

  private Optional<Member> member(String name) {
    return Optional.ofNullable(found.get(name))
        .filter(each -> each.token() != JsonToken.VALUE_NULL);
  }
}
