package dev.shopwindow.common.sale.internal.envelope;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.internal.fields.ConnectSchema;
import dev.shopwindow.common.sale.internal.fields.Finding;
import dev.shopwindow.common.sale.internal.fields.ObjectReading;
import dev.shopwindow.common.sale.internal.fields.ObjectScanner;
import dev.shopwindow.common.sale.internal.fields.RecordLimits;
import dev.shopwindow.common.sale.internal.fields.SaleRules;
import dev.shopwindow.common.sale.internal.fields.Scope;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sales in one record: it splits lists, opens envelopes, and has each object that is left
 * read.
 */
public final class Unpacker {
  private static final List<Envelope> ENVELOPES =
      List.of(new FlattenedChange(), new KafkaConnect(), new CloudEvent(), new DebeziumChange());
  private static final Set<String> NAMES =
      ENVELOPES.stream()
          .flatMap(each -> each.names().stream())
          .collect(Collectors.toUnmodifiableSet());

  /** A whole record with none of these members is no envelope. */
  public static final Set<String> MARKS =
      ENVELOPES.stream()
          .flatMap(each -> each.marks().stream())
          .collect(Collectors.toUnmodifiableSet());

  private static final Pattern WHOLE_LINE =
      Pattern.compile("^\\{.*}\\s*$", Pattern.MULTILINE | Pattern.UNIX_LINES);

  /** An element of an array, a line, or a whole value. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Part(List<Finding> findings, byte[] json) {
    public List<Reading> readings() {
      return findings.stream().map(Finding::reading).toList();
    }
  }

  private final SaleRules rules;
  private final @Nullable ConsumerRecord<byte[], byte[]> record;
  private final @Nullable Consumer<byte[]> rows;
  private int objects;

  /**
   * {@code record} has the key and headers. {@code rows} gets each object that is read as a sale.
   */
  public Unpacker(
      SaleRules rules,
      @Nullable ConsumerRecord<byte[], byte[]> record,
      @Nullable Consumer<byte[]> rows) {
    this.rules = rules;
    this.record = record;
    this.rows = rows;
  }

  /** There is at least one, and each has a reading. */
  public List<Part> partsOf(byte[] value) {
    List<Part> parts;
    try {
      Payload all =
          Payload.of(
              JsonSyntax.withoutRegistryPrefix(value, "{["),
              record != null && record.key() != null);
      parts =
          openHeaders(all)
              .map(readings -> List.of(new Part(readings, value)))
              .orElseGet(() -> read(all));
    } catch (RecordLimits.Exceeded e) {
      return whole(
          new Rejection(Rejection.Reason.TOO_LARGE, String.valueOf(e.getMessage())), value);
    }
    List<Finding> first = parts.get(0).findings();
    if (parts.size() == 1 && isNoJson(parts.get(0))) {
      Rejection why = (Rejection) first.get(0).reading();
      return whole(JsonSyntax.asBinary(value).orElse(why), value);
    }
    return parts.size() == 1 ? List.of(new Part(first, value)) : parts;
  }

  private Optional<List<Finding>> openHeaders(Payload value) {
    if (record == null || !mayBeWrappedByHeaders(record)) {
      return Optional.empty();
    }
    Members headers = Members.ofHeaders(record.headers(), value.json());
    return open(headers, value, false, headers::textsAsJson);
  }

  /**
   * What a record with no value holds: a removal, if Kafka has its key. It may also be a CloudEvent
   * with no data, whose headers fail a filter.
   */
  public Finding ofTombstone() {
    Optional<Finding> event =
        openHeaders(Payload.of(new byte[0], false).emptied()).map(found -> found.get(0));
    if (event.isPresent() && event.get().isRejectedAs(Rejection.Reason.FILTERED)) {
      return event.get();
    }
    Finding found =
        new ObjectReading(rules, null, 0).ofDeleted(rules.paths().newScope(record)).get(0);
    return found.key() != null
        ? found
        : new Finding(new Rejection(Rejection.Reason.EMPTY, "the record has no value"), null);
  }

  public static boolean mayBeWrappedByHeaders(ConsumerRecord<byte[], byte[]> record) {
    for (Header header : record.headers().toArray()) {
      if (Members.isOfAnEnvelope(header)) {
        return true;
      }
    }
    return false;
  }

  private List<Part> read(Payload payload) {
    try (JsonParser json = JsonSyntax.parserOf(payload.json())) {
      return readValues(json, payload);
    } catch (IOException broken) {
      return readLineByLine(payload).orElse(whole(JsonSyntax.explain(broken), payload.json()));
    }
  }

  private List<Part> readValues(JsonParser json, Payload payload) throws IOException {
    List<Part> parts = new ArrayList<>(1);
    int items = 0;
    while (json.nextToken() != null) {
      boolean isList =
          json.currentToken() == JsonToken.START_ARRAY
              && json.getParsingContext().getParent().inRoot();
      if (!isList && json.currentToken() != JsonToken.END_ARRAY) {
        Part part = readValue(json, payload);
        items += part.findings().size();
        RecordLimits.checkItems(items);
        parts.add(part);
      }
    }
    if (parts.isEmpty()) {
      return whole(
          new Rejection(Rejection.Reason.EMPTY, "the record is blank, or an empty list"),
          payload.json());
    }
    return parts.stream()
            .allMatch(part -> part.findings().get(0).reading().equals(JsonSyntax.NO_OBJECT))
        ? whole(JsonSyntax.NO_OBJECT, payload.json())
        : parts;
  }

  private Part readValue(JsonParser json, Payload payload) throws IOException {
    int start = JsonSyntax.startOfToken(json);
    JsonToken first = json.currentToken();
    if (first != JsonToken.START_OBJECT) {
      String text = json.getText().stripLeading();
      json.skipChildren();
      boolean serializedTwice =
          first == JsonToken.VALUE_STRING && !text.isEmpty() && "{[\"".indexOf(text.charAt(0)) >= 0;
      return new Part(
          serializedTwice
              ? readInside(payload.inner(text.getBytes(UTF_8), ConnectSchema.NONE))
              : List.of(new Finding(JsonSyntax.NO_OBJECT, null)),
          since(start, json, payload));
    }
    ConnectSchema schema =
        json.getParsingContext().getParent().inArray()
            ? payload.schema().ofElements()
            : payload.schema();
    Members members = new Members(payload.json(), NAMES);
    Scope object = new ObjectScanner(rules, json).scan(record, schema, members);
    byte[] own = since(start, json, payload);
    Optional<List<Finding>> inside =
        open(members, payload.part(own, schema), object.hasOwnTotal(), () -> own);
    return new Part(inside.isPresent() ? inside.get() : readRow(object, own, payload), own);
  }

  private List<Finding> readRow(Scope object, byte[] json, Payload payload) throws IOException {
    boolean deleted = payload.change() == Payload.Change.DELETED;
    if (rows != null && !deleted) {
      rows.accept(json);
    }
    for (byte[] envelope : payload.envelopes()) {
      try (JsonParser around = JsonSyntax.parserOf(envelope)) {
        around.nextToken();
        new ObjectScanner(rules, around).scanEnvelope(object);
      }
    }
    var reading =
        new ObjectReading(
            rules, payload.event() == null ? null : payload.event().time(), objects++);
    return deleted ? reading.ofDeleted(object) : reading.of(object);
  }

  /** {@code asJson} gives the members, for the paths that lead to an envelope. */
  private Optional<List<Finding>> open(
      Members members, Payload payload, boolean isASale, Supplier<byte[]> asJson) {
    Function<Payload, List<Finding>> inside =
        inner -> readInside(rules.paths().readsEnvelopes() ? inner.within(asJson.get()) : inner);
    return members.isEmpty()
        ? Optional.empty()
        : ENVELOPES.stream()
            .filter(envelope -> !isASale || envelope.mayBeASale())
            .map(envelope -> envelope.open(members, payload, inside))
            .flatMap(Optional::stream)
            .findFirst();
  }

  private List<Finding> readInside(Payload inner) {
    return read(inner).stream().flatMap(part -> part.findings().stream()).toList();
  }

  /** Of JSON lines, one that is broken spoils no other. */
  private Optional<List<Part>> readLineByLine(Payload payload) {
    String text = new String(payload.json(), ISO_8859_1).strip();
    if (text.startsWith("[") || text.indexOf('\n') < 0 || !WHOLE_LINE.matcher(text).find()) {
      return Optional.empty();
    }
    List<Part> parts = new ArrayList<>();
    int items = 0;
    for (String line : text.lines().filter(each -> !each.isBlank()).toList()) {
      for (Part part : read(payload.inner(line.getBytes(ISO_8859_1), payload.schema()))) {
        items += part.findings().size();
        RecordLimits.checkItems(items);
        parts.add(part);
      }
    }
    // Binary junk has line breaks and braces too, and stays in one piece.
    return Optional.of(parts).filter(lines -> !lines.stream().allMatch(Unpacker::isNoJson));
  }

  private static boolean isNoJson(Part part) {
    return part.findings().get(0).isRejectedAs(Rejection.Reason.NOT_JSON);
  }

  private static byte[] since(int start, JsonParser json, Payload payload) {
    int end = JsonSyntax.endOfToken(json);
    return end <= start || end - start == payload.json().length
        ? payload.json()
        : Arrays.copyOfRange(payload.json(), start, end);
  }

  private static List<Part> whole(Reading reading, byte[] json) {
    return List.of(new Part(List.of(new Finding(reading, null)), json));
  }
}
