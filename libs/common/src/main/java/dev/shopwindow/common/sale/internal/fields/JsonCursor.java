package dev.shopwindow.common.sale.internal.fields;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.sale.BadValue;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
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

  /** Well within the {@link Limits}, which are Jackson's to enforce. */
  private static final int MAX_DEPTH = Limits.NESTING / 2;

  private static final int MAX_NAME_OR_NUMBER = Limits.NAME_OR_NUMBER / 5;
  private static final byte[] TRUE = "true".getBytes(UTF_8);
  private static final byte[] FALSE = "false".getBytes(UTF_8);
  private static final byte[] NULL = "null".getBytes(UTF_8);
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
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

  /** Takes a name in its quotes and the colon, if that is what comes next. */
  boolean takeName(byte[] quoted) {
    next();
    boolean found = takeAll(quoted);
    require(!found || take(':'));
    return found;
  }

  String name() {
    String name = text();
    require(name.length() <= MAX_NAME_OR_NUMBER && take(':'));
    return name;
  }

  /** Text, a number or null. */
  Value value() {
    if (next() == '"') {
      return new Value(Value.Kind.TEXT, text());
    }
    if (peek() == 'n' && takeAll(NULL)) {
      return Value.NULL;
    }
    int start = at;
    skipNumber();
    return new Value(Value.Kind.NUMBER, new String(bytes, start, at - start, ISO_8859_1));
  }

  void skipValue() {
    switch (next()) {
      case '"' -> skipText();
      case '{' -> {
        for (boolean more = enter('{', '}'); more; more = hasMore('}')) {
          int start = at;
          skipText();
          require(at - start <= MAX_NAME_OR_NUMBER && take(':'));
          skipValue();
        }
      }
      case '[' -> {
        for (boolean more = enter('[', ']'); more; more = hasMore(']')) {
          skipValue();
        }
      }
      case 't' -> require(takeAll(TRUE));
      case 'f' -> require(takeAll(FALSE));
      case 'n' -> require(takeAll(NULL));
      default -> skipNumber();
    }
  }

  void requireEnd() {
    next();
    require(at == bytes.length);
  }

  private String text() {
    require(next() == '"');
    int start = at + 1;
    require(!skipText());
    return new String(bytes, start, at - 1 - start, UTF_8);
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
      long word = (long) EIGHT_BYTES.get(bytes, i);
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

  private boolean takeAll(byte[] wanted) {
    int end = at + wanted.length;
    boolean found = end <= bytes.length && Arrays.equals(bytes, at, end, wanted, 0, wanted.length);
    at = found ? end : at;
    return found;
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
