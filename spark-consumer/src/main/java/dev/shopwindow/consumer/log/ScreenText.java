package dev.shopwindow.consumer.log;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Help.Ansi.Style;

/** Makes indented lines of at most 80 columns, and colours them. */
record ScreenText(boolean color) {
  static final int WIDTH = 80;
  static final String INDENT = "  ";

  private static final String GAP = "   ";

  /** Breaks a text at spaces, or within a word that is too long, and hangs it behind a label. */
  static List<String> wrap(String label, String text) {
    int room = WIDTH - INDENT.length() - label.length();
    Pattern line = Pattern.compile(".{1,%1$s}(?: +|$)|.{%1$s}".formatted(room));
    return hang(label, line.matcher(text).results().map(match -> match.group().strip()).toList());
  }

  /** Puts as many whole items on each line as fit, and hangs the lines behind a label. */
  static List<String> pack(String label, List<String> items) {
    List<String> lines = new ArrayList<>();
    for (String item : items) {
      int last = lines.size() - 1;
      if (last >= 0 && fits(INDENT + label + lines.get(last) + GAP + item)) {
        lines.set(last, lines.get(last) + GAP + item);
      } else {
        lines.add(item);
      }
    }
    return hang(label, lines);
  }

  static boolean fits(String line) {
    return line.codePointCount(0, line.length()) <= WIDTH;
  }

  /** A title in a line across the screen. */
  List<String> rule(String title, Style style) {
    List<String> lines = new ArrayList<>();
    for (String line : wrap("== ", title)) {
      lines.add((line + " " + "=".repeat(WIDTH)).substring(0, WIDTH).stripTrailing());
    }
    return colored(lines, style);
  }

  /**
   * Each line gets its own codes, because Docker keeps a log line by line. This avoids picocli's
   * markup, which would also be read in a shop's name.
   */
  List<String> colored(List<String> lines, Style style) {
    return color
        ? lines.stream().map(line -> Style.on(Style.bold, style) + line + Style.reset.on()).toList()
        : lines;
  }

  private static List<String> hang(String label, List<String> lines) {
    List<String> hung = new ArrayList<>();
    for (String line : lines) {
      hung.add(INDENT + (hung.isEmpty() ? label : " ".repeat(label.length())) + line);
    }
    return hung;
  }
}
