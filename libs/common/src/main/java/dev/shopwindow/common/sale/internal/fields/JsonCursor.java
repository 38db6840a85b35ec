package dev.shopwindow.common.sale.internal.fields;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.sale.BadValue;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Steps through the bytes of plain, valid JSON, and builds nothing that it is not asked for. It
 * judges nothing either: at anything else it throws {@link #UNUSUAL}, and Jackson takes over.
 */
final class JsonCursor {
  /** Only ever caught by the scanner, so one instance without a stack trace serves. */
  @SuppressWarnings("StaticAssignmentOfThrowable")
  static final BadValue UNUSUAL = new BadValue("", "is not plain JSON");

  /** Well within the {@link RecordLimits}, which are Jackson's to enforce. */
  private static final int MAX_DEPTH = RecordLimits.NESTING / 2;

  private static final int MAX_NAME_OR_NUMBER = RecordLimits.NAME_OR_NUMBER / 5;
  private static final Literal TRUE = new Literal("true".getBytes(UTF_8));
  private static final Literal FALSE = new Literal("false".getBytes(UTF_8));
  private static final Literal NULL = new Literal("null".getBytes(UTF_8));

  private static final long EACH_BYTE = 0x0101010101010101L;

  private final byte[] bytes;
  private int at;
  private int depth;

  JsonCursor(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Enters an object or an array, and says whether it has anything in it. */
  boolean enter(char opening, char closing) {
    require(take(opening) && ++depth <= MAX_DEPTH);
    return !leave(closing);
  }

  /** After a member or an element: says whether another follows. */
  boolean hasMore(char closing) {
    if (take(',')) {
      return true;
    }
    require(leave(closing));
    return false;
  }

  private boolean leave(char closing) {
    boolean ends = take(closing);
    depth -= ends ? 1 : 0;
    return ends;
  }

  int position() {
    return at;
  }

  /** What was taken since a position, to be expected again. */
  Literal since(int position) {
    return new Literal(Arrays.copyOfRange(bytes, position, at));
  }

  /**
   * Takes what leads up to a member's value, if it is that. {@code enters} says that it has the
   * object's brace.
   */
  boolean take(Literal lead, boolean enters) {
    boolean found = lead.isAt(bytes, at);
    if (found) {
      at += lead.length();
      require(!enters || ++depth <= MAX_DEPTH);
    }
    return found;
  }

  String name() {
    next();
    int start = at;
    int end = skipName();
    return new String(bytes, start + 1, end - start - 2, UTF_8);
  }

  /** Takes the colon too, and returns where the name ended. */
  private int skipName() {
    int start = at;
    require(!skipText() && at - start <= MAX_NAME_OR_NUMBER);
    int end = at;
    require(take(':'));
    return end;
  }

  /** Text, a number, true, false or null. */
  Value value() {
    int first = next();
    int start = at;
    if (first == '"') {
      require(!skipText());
      return new Value(Value.Kind.TEXT, new String(bytes, start + 1, at - start - 2, UTF_8));
    }
    if (first == 'n' && take(NULL, false)) {
      return Value.NULL;
    }
    if (first == 't' || first == 'f') {
      skipValue();
      return new Value(Value.Kind.OTHER, Boolean.toString(first == 't'));
    }
    skipNumber();
    return new Value(Value.Kind.NUMBER, new String(bytes, start, at - start, ISO_8859_1));
  }

  void skipValue() {
    switch (next()) {
      case '"' -> skipText();
      case '{' -> {
        for (boolean more = enter('{', '}'); more; more = hasMore('}')) {
          skipName();
          skipValue();
        }
      }
      case '[' -> {
        for (boolean more = enter('[', ']'); more; more = hasMore(']')) {
          skipValue();
        }
      }
      case 't' -> require(take(TRUE, false));
      case 'f' -> require(take(FALSE, false));
      case 'n' -> require(take(NULL, false));
      default -> skipNumber();
    }
  }

  void requireEnd() {
    next();
    require(at == bytes.length);
  }

  /** Says whether it had an escape. */
  private boolean skipText() {
    require(take('"'));
    boolean escapes = false;
    for (int stop = skipAscii(); stop != '"'; stop = skipAscii()) {
      if (stop == '\\') {
        escapes = true;
        skipEscape();
      } else {
        skipUtf8(stop & 0xFF);
      }
    }
    return escapes;
  }

  /**
   * Takes all up to the next quote, backslash, control character or other script, and that byte.
   */
  private int skipAscii() {
    int i = at;
    // Eight at a time: a subtraction sets the top bit of the first byte that is below its operand.
    for (; i <= bytes.length - Long.BYTES; i += Long.BYTES) {
      long word = Literal.wordAt(bytes, i);
      long quotes = (word ^ (EACH_BYTE * '"')) - EACH_BYTE;
      long backslashes = (word ^ (EACH_BYTE * '\\')) - EACH_BYTE;
      long stops = (quotes | backslashes | (word - EACH_BYTE * ' ') | word) & (EACH_BYTE << 7);
      if (stops != 0) {
        i += Long.numberOfTrailingZeros(stops) >>> 3;
        at = i + 1;
        return bytes[i];
      }
    }
    for (at = i; peek() >= ' ' && peek() != '"' && peek() != '\\'; ) {
      at++;
    }
    require(at < bytes.length);
    return bytes[at++];
  }

  private void skipEscape() {
    int kind = peek();
    at++;
    require(kind == 'u' || (kind > 0 && "\"\\/bfnrt".indexOf(kind) >= 0));
    for (int digits = kind == 'u' ? 4 : 0; digits > 0; digits--, at++) {
      require(HexFormat.isHexDigit(peek()));
    }
  }

  /** The rest of a character. Overlong forms and surrogates are unusual. */
  private void skipUtf8(int first) {
    require(first >= 0xC2 && first <= 0xF4);
    int more = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
    int code = first & (0x3F >> more);
    for (int each = 0; each < more; each++, at++) {
      require((peek() & 0xC0) == 0x80);
      code = (code << 6) | (peek() & 0x3F);
    }
    require(
        more == 1
            || (more == 2
                ? code >= 0x800 && !Character.isSurrogate((char) code)
                : Character.isSupplementaryCodePoint(code)));
  }

  private void skipNumber() {
    int start = at;
    at += peek() == '-' ? 1 : 0;
    if (peek() == '0') {
      at++;
    } else {
      skipDigits();
    }
    if (peek() == '.') {
      at++;
      skipDigits();
    }
    if (peek() == 'e' || peek() == 'E') {
      at++;
      at += peek() == '+' || peek() == '-' ? 1 : 0;
      skipDigits();
    }
    require(at - start <= MAX_NAME_OR_NUMBER);
  }

  private void skipDigits() {
    int i = at;
    while (i < bytes.length && bytes[i] >= '0' && bytes[i] <= '9') {
      i++;
    }
    require(i > at);
    at = i;
  }

  private boolean take(char wanted) {
    boolean found = peek() == wanted || next() == wanted;
    at += found ? 1 : 0;
    return found;
  }

  /** The next byte that is no white space. It is not taken. */
  int next() {
    int next = peek();
    while (next <= ' ' && (next == ' ' || next == '\n' || next == '\r' || next == '\t')) {
      at++;
      next = peek();
    }
    return next;
  }

  /** 0 at the end. */
  private int peek() {
    return at < bytes.length ? bytes[at] : 0;
  }

  static void require(boolean usual) {
    if (!usual) {
      throw UNUSUAL;
    }
  }
}
