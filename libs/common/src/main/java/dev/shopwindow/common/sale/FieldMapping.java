package dev.shopwindow.common.sale;

import dev.shopwindow.common.sale.internal.fields.PathRole;
import dev.shopwindow.common.text.Printable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where other people's records have the fields of a sale.
 *
 * @param fields the paths of --field, by name
 * @param timeFormat the pattern of --time-format
 */
public record FieldMapping(Map<String, String> fields, @Nullable String timeFormat)
    implements Serializable {
  public static final FieldMapping NONE = new FieldMapping(Map.of(), null);

  public FieldMapping {
    fields = Collections.unmodifiableMap(new TreeMap<>(fields));
  }

  /** As a user would type it in a shell. Empty if there is nothing to type. */
  public String asOptions() {
    List<String> options = new ArrayList<>();
    for (PathRole role : PathRole.values()) {
      String path = fields.get(role.toString());
      if (path != null) {
        options.add("--field " + quoted(role + "=" + path));
      }
    }
    if (timeFormat != null) {
      options.add("--time-format " + quoted(timeFormat));
    }
    return String.join(" ", options);
  }

  private static String quoted(String word) {
    return word.matches("[\\w=.+@-]+") ? word : Printable.inShellQuotes(word);
  }
}
