package dev.shopwindow.common.text;

import java.util.Locale;

/** Makes users' text safe for a log or terminal, where it could forge lines or move the cursor. */
public final class Printable {
  private Printable() {}

  /** The text with control and invisible characters written as escapes. */
  public static String of(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    text.codePoints().forEach(character -> append(safe, character));
    return safe.toString();
  }

  /** The same, cut to a number of characters. */
  public static String cut(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? of(text)
        : of(text.substring(0, text.offsetByCodePoints(0, length - 3))) + "...";
  }

  /** A value as an error message quotes it. */
  public static String quoted(String text) {
    return "'" + cut(text, 60) + "'";
  }

  /** One word that no shell takes apart or expands. */
  public static String inShellQuotes(String word) {
    return "'" + of(word).replace("'", "'\\''") + "'";
  }

  /** A word in quotes, if a shell needs them. */
  public static String forAShell(String word) {
    return word.matches("[\\p{L}\\p{N}_./:=,+@-]+") ? word : inShellQuotes(word);
  }

  private static void append(StringBuilder safe, int character) {
    switch (Character.getType(character)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.SURROGATE ->
          safe.append(escape(character));
      default -> safe.appendCodePoint(character);
    }
  }

  private static String escape(int character) {
    return switch (character) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> String.format(Locale.ROOT, "\\u%04x", character);
    };
  }
}
