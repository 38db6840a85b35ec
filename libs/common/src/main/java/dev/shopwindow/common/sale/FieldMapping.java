package dev.shopwindow.common.sale;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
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
 * Where other people's records have the fields of a sale, and which of them are sales.
 *
 * @param fields the paths of --field, by name
 * @param timeFormat the pattern of --time-format
 * @param filters those of --filter, each as PATH=A,B or PATH!=A,B
 * @param defaultShop the shop of the records that name none
 */
public record FieldMapping(
    Map<String, String> fields,
    @Nullable String timeFormat,
    @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<String> filters,
    @Nullable String defaultShop)
    implements Serializable {
  public static final FieldMapping NONE = new FieldMapping(Map.of(), null);

  public FieldMapping {
    fields = Collections.unmodifiableMap(new TreeMap<>(fields));
    filters = filters.stream().distinct().sorted().toList();
  }

  /** A mapping with no filter and no default shop. */
  public FieldMapping(Map<String, String> fields, @Nullable String timeFormat) {
    this(fields, timeFormat, List.of(), null);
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
    filters.forEach(filter -> options.add("--filter " + quoted(filter)));
    if (defaultShop != null) {
      options.add("--default-shop " + quoted(defaultShop));
    }
    return String.join(" ", options);
  }

  private static String quoted(String word) {
    return word.matches("[\\w=.,+@-]+") ? word : Printable.inShellQuotes(word);
  }
}
