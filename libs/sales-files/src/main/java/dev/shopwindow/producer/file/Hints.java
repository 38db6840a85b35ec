package dev.shopwindow.producer.file;

import dev.shopwindow.producer.file.columns.Choices;
import dev.shopwindow.producer.file.rows.Separator;
import dev.shopwindow.producer.file.values.DateOrder;
import dev.shopwindow.producer.file.values.DecimalMark;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the files. What is null is worked out from each file.
 *
 * @param zone of the times that have no offset
 * @param sheet the name of a workbook's sheet, or * for all that hold sales
 * @param currency of the money that the file gives none
 * @param where the values of --where, each COLUMN=VALUE
 * @param whereNot those of --where-not
 */
public record Hints(
    Choices choices,
    ZoneId zone,
    @Nullable DateOrder dateOrder,
    @Nullable DecimalMark decimalMark,
    @Nullable Separator separator,
    @Nullable Charset encoding,
    @Nullable String sheet,
    @Nullable String currency,
    List<String> where,
    List<String> whereNot) {
  /**
   * @deprecated Use the canonical constructor, which also takes the currency and the filters.
   */
  @Deprecated
  public Hints(
      Choices choices,
      ZoneId zone,
      @Nullable DateOrder dateOrder,
      @Nullable DecimalMark decimalMark,
      @Nullable Separator separator,
      @Nullable Charset encoding,
      @Nullable String sheet) {
    this(
        choices,
        zone,
        dateOrder,
        decimalMark,
        separator,
        encoding,
        sheet,
        null,
        List.of(),
        List.of());
  }
}
