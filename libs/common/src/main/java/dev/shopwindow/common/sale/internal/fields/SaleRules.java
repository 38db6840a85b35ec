package dev.shopwindow.common.sale.internal.fields;

import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Timestamps;
import dev.shopwindow.common.sale.internal.time.TimeFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a run reads the fields of a sale.
 *
 * @param ownFields the fields that are found by their own names
 * @param times reads the text of a time, and throws {@code BadValue}
 * @param readsCompoundValues whether a list or an object can stand for a time or a number
 */
public record SaleRules(
    FieldPaths paths,
    Set<Field> ownFields,
    Function<String, Instant> times,
    boolean readsCompoundValues) {
  /** Times without an offset are read in {@code zone}. */
  public static SaleRules of(FieldMapping mapping, ZoneId zone) {
    FieldPaths paths = new FieldPaths(mapping.fields());
    TimeFormat format = mapping.timeFormat() == null ? null : new TimeFormat(mapping.timeFormat());
    return new SaleRules(
        paths,
        EnumSet.allOf(Field.class),
        format == null ? text -> Timestamps.parse(text, zone) : text -> format.parse(text, zone),
        true);
  }

  @Nullable Field ownField(String name) {
    Field field = Field.named(name);
    return field != null && ownFields.contains(field) ? field : null;
  }

  Instant time(String text) {
    return times.apply(text);
  }

  /**
   * One for each line of an object, or for the object. {@code otherTime} serves where it has none.
   */
  public List<Reading> readingsOf(Scope object, @Nullable String otherTime) {
    List<Reading> readings = new ArrayList<>(1);
    for (Scope sale : object.sales()) {
      readings.add(new SaleFields(this, sale).toReading(otherTime, readings.size() + 1));
    }
    return readings;
  }
}
