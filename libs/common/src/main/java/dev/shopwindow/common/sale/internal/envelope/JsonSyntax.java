package dev.shopwindow.common.sale.internal.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.internal.fields.RecordLimits;
import dev.shopwindow.common.text.Printable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The parser, and what to tell a user when it gives up. */
public final class JsonSyntax {
  public static final Rejection NO_OBJECT =
      new Rejection(Rejection.Reason.NOT_JSON, "the record is not a JSON object");

  private static final int REGISTRY_PREFIX = 5;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          // A verdict must not depend on the names that earlier records left in Jackson's table.
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(RecordLimits.NESTING)
                  .maxNumberLength(RecordLimits.NAME_OR_NUMBER)
                  .maxNameLength(RecordLimits.NAME_OR_NUMBER)
                  .build())
          .build();

  private JsonSyntax() {}

  public static JsonParser parserOf(byte[] json) throws IOException {
    return JSON.createParser(json);
  }

  /** In bytes. Jackson does not count them in UTF-16, where all is then at 0. */
  static int startOfToken(JsonParser json) {
    return (int) Math.max(0, json.currentTokenLocation().getByteOffset());
  }

  static int endOfToken(JsonParser json) {
    return (int) Math.max(0, json.currentLocation().getByteOffset());
  }

  /** A schema registry's serializer puts a zero byte and a schema's id before the data. */
  public static byte[] withoutRegistryPrefix(byte[] bytes, String firstCharacters) {
    return hasRegistryPrefix(bytes) && firstCharacters.indexOf(bytes[REGISTRY_PREFIX]) >= 0
        ? Arrays.copyOfRange(bytes, REGISTRY_PREFIX, bytes.length)
        : bytes;
  }

  private static boolean hasRegistryPrefix(byte[] bytes) {
    return bytes.length > REGISTRY_PREFIX && bytes[0] == 0;
  }

  /** For a record that is no JSON: whether it is a registry's binary data. */
  public static Optional<Rejection> asBinary(byte[] bytes) {
    if (!hasRegistryPrefix(bytes)
        || new String(bytes, REGISTRY_PREFIX, Math.min(2, bytes.length - REGISTRY_PREFIX), UTF_8)
            .equals("{\"")) {
      return Optional.empty();
    }
    return Optional.of(
        new Rejection(
            Rejection.Reason.NOT_JSON,
            "the record is Avro or Protobuf, of schema %d in a registry. Only JSON is read, so copy the topic as JSON"
                .formatted(ByteBuffer.wrap(bytes).getInt(1))));
  }

  public static Rejection explain(IOException broken) {
    if (broken instanceof StreamConstraintsException) {
      return new Rejection(
          Rejection.Reason.TOO_LARGE,
          "the record nests over %d levels deep, or has a name or number of over %d characters"
              .formatted(RecordLimits.NESTING, RecordLimits.NAME_OR_NUMBER));
    }
    if (broken instanceof JsonEOFException) {
      return new Rejection(Rejection.Reason.NOT_JSON, "the record ends before its JSON does");
    }
    return new Rejection(
        Rejection.Reason.NOT_JSON,
        broken instanceof JsonProcessingException syntax
            ? withoutAdvice(syntax.getOriginalMessage())
            : "the record is not text");
  }

  /** Jackson goes on to list what it expected, and which of its features would allow it. */
  private static String withoutAdvice(String message) {
    return Printable.cut(message.split(": (was )?expect|: enable| \\(for ", 2)[0], 120);
  }
}
