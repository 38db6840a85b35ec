package dev.shopwindow.common.sale.internal.fields;

import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Timestamps;
import dev.shopwindow.common.sale.internal.time.TimeFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a run reads the fields of a sale.
 *
 * @param zone that of times without an offset
 * @param isFormat1 whether as release 0.1.0 did: five fields, one plain object, and ISO or epoch
 *     times
 */
public record SaleRules(
    FieldPaths paths, @Nullable TimeFormat timeFormat, ZoneId zone, boolean isFormat1) {
  public static SaleRules of(FieldMapping mapping, ZoneId zone) {
    return new SaleRules(
        new FieldPaths(mapping.fields()),
        mapping.timeFormat() == null ? null : new TimeFormat(mapping.timeFormat()),
        zone,
        false);
  }

  public static SaleRules ofFormat1(ZoneId zone) {
    return new SaleRules(new FieldPaths(Map.of()), null, zone, true);
  }

  @Nullable Field ownField(String name) {
    Field field = Field.named(name);
    return field != null && (!isFormat1 || Field.OF_FORMAT_1.contains(field)) ? field : null;
  }

  Instant time(String text) {
    if (timeFormat != null) {
      return timeFormat.parse(text, zone);
    }
    return isFormat1 ? Timestamps.parseIsoOrEpoch(text, zone) : Timestamps.parse(text, zone);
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
