package dev.shopwindow.producer.file.internal.layout;

import dev.shopwindow.producer.file.internal.vocabulary.ZoneNames;
import dev.shopwindow.producer.file.rows.Cell;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds in a time an abbreviation that stands for several zones, such as IST. */
public final class AmbiguousZones {
  private static final Pattern IN_A_TIME =
      Pattern.compile(" \\(?(" + String.join("|", ZoneNames.ambiguous()) + ")\\b\\)?");

  private AmbiguousZones() {}

  /** The abbreviation in a time that stands for several zones, or "". */
  public static String in(Cell time) {
    Matcher found = time.text().contains("ST") ? IN_A_TIME.matcher(time.text()) : null;
    return found != null && found.find() ? found.group(1) : "";
  }

  public static Cell without(Cell time) {
    return time.text().contains("ST")
        ? new Cell(IN_A_TIME.matcher(time.text()).replaceFirst(""), time.kind())
        : time;
  }
}
