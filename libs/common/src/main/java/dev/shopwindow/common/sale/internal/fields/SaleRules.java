package dev.shopwindow.common.sale.internal.fields;

import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Timestamps;
import dev.shopwindow.common.sale.internal.time.TimeFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a run reads the fields of a sale.
 *
 * @param ownFields the fields that are found by their own names
 * @param times reads the text of a time, and throws {@code BadValue}
 * @param readsCompoundValues whether a list or an object can stand for a time or a number
 * @param defaultShop the shop of a record that names none
 */
public record SaleRules(
    FieldPaths paths,
    Set<Field> ownFields,
    Function<String, Instant> times,
    boolean readsCompoundValues,
    @Nullable String defaultShop) {
  /** Times without an offset are read in {@code zone}. */
  public static SaleRules of(FieldMapping mapping, ZoneId zone) {
    var paths = new FieldPaths(mapping.fields(), mapping.filters());
    // Money at a path would count once for each line of a list that merely has Shopwindow's name.
    return of(
        mapping,
        zone,
        paths.mapsMoney() ? paths : paths.withOwnLines(),
        EnumSet.allOf(Field.class));
  }

  /** The rules of release 0.2.0, to which Shopwindow's names for changes meant nothing. */
  public static SaleRules ofFormat2(FieldMapping mapping, ZoneId zone) {
    var paths = new FieldPaths(mapping.fields(), List.of());
    return of(mapping, zone, paths, EnumSet.range(Field.TIME, Field.QUANTITY));
  }

  /** For what Shopwindow has sent itself, whose Kafka key and timestamp say nothing of the sale. */
  public static SaleRules ofLoads(FieldMapping mapping, ZoneId zone) {
    Map<String, String> fields = new HashMap<>(mapping.fields());
    fields.remove(PathRole.KEY.toString());
    fields.remove(PathRole.VERSION.toString());
    fields.remove(PathRole.TIME.toString(), KafkaValues.TIMESTAMP);
    var paths = new FieldPaths(fields, List.of()).withOwnLines();
    return of(mapping, zone, paths, EnumSet.allOf(Field.class));
  }

  private static SaleRules of(FieldMapping mapping, ZoneId zone, FieldPaths paths, Set<Field> own) {
    TimeFormat format = mapping.timeFormat() == null ? null : new TimeFormat(mapping.timeFormat());
    return new SaleRules(
        paths,
        own,
        format == null ? text -> Timestamps.parse(text, zone) : text -> format.parse(text, zone),
        true,
        mapping.defaultShop());
  }

  /** Whether a sale's time is the Kafka timestamp of its record. */
  public boolean takesKafkasTime() {
    FieldPaths.Path time = paths.of(PathRole.TIME);
    return time != null && time.text().equals(KafkaValues.TIMESTAMP);
  }

  @Nullable Field ownField(String name) {
    Field field = Field.named(name);
    return field != null && ownFields.contains(field) ? field : null;
  }

  Instant time(String text) {
    return times.apply(text);
  }
}
