package dev.shopwindow.producer.file.internal.table;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.producer.file.columns.Choices;
import dev.shopwindow.producer.file.columns.Head;
import dev.shopwindow.producer.file.input.Input;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.rows.DelimitedText;
import dev.shopwindow.producer.file.rows.JsonText;
import dev.shopwindow.producer.file.rows.OdsSheet;
import dev.shopwindow.producer.file.rows.Separator;
import dev.shopwindow.producer.file.rows.Sheet;
import dev.shopwindow.producer.file.rows.Worksheet;
import dev.shopwindow.producer.file.rows.XlsSheet;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the tables in a file. Its content decides the format, and never its name. */
public final class Formats {
  private static final int SAMPLE = 1 << 16;
  private static final String ZIP = "504b0304";
  private static final String XLS = "d0cf11e0";
  private static final Map<String, String> NOT_READ =
      Map.of(
          "25504446", "a PDF document",
          "50415231", "a Parquet file",
          "28b52ffd", "packed with zstd",
          "fd377a58", "packed with xz",
          "377abcaf", "packed with 7-Zip");

  private Formats() {}

  /** A workbook's sheets. Empty for a text. */
  public static List<Sheet> sheetsOf(Input input, Scratch scratch) throws IOException {
    String magic = HexFormat.of().formatHex(input.firstBytes(4));
    if (NOT_READ.containsKey(magic)) {
      throw notRead(input, NOT_READ.get(magic));
    }
    if (magic.equals(ZIP)) {
      return List.copyOf(
          OdsSheet.isIn(input) ? OdsSheet.allOf(input) : Worksheet.allOf(input, scratch));
    }
    return magic.equals(XLS) ? List.copyOf(XlsSheet.allOf(input)) : List.of();
  }

  /**
   * Reads the top of a text in each way that it allows, and takes the best.
   *
   * @param fit how well a way to read it shows the wanted header
   */
  public static Head bestOf(
      Input input,
      Charset charset,
      @Nullable Separator given,
      Choices choices,
      ToIntFunction<Head> fit)
      throws IOException {
    String start = new String(input.firstBytes(SAMPLE), charset).replace("\uFEFF", "");
    if (start.stripLeading().matches("(?is)<(\\?xml|!doctype|html|table).*")) {
      throw notRead(input, "HTML or XML");
    }
    boolean json = given == null && JsonText.isIn(start);
    // A cell of a CSV file may hold JSON too, on a line of its own.
    if (!json || !start.stripLeading().matches("(?s)[\\[{\\x00].*")) {
      List<Head> heads = new ArrayList<>();
      for (Separator separator :
          Optional.ofNullable(given)
              .or(() -> Separator.announcedIn(start))
              .map(List::of)
              .orElse(List.of(Separator.values()))) {
        heads.add(Head.of(new DelimitedText(input, charset, separator), choices));
      }
      Head best =
          Collections.max(
              heads,
              Comparator.comparingInt(fit).thenComparingInt(head -> head.header().filledWidth()));
      if (!json || best.hasSalesColumns()) {
        return best;
      }
    }
    return Head.of(JsonText.scan(input, charset, start), choices);
  }

  private static Failure notRead(Input input, String kind) {
    return Failure.of(
        "%s is %s, which Shopwindow does not read.%nGive it as CSV, JSON, xlsx, xls or ods, plain or with gzip."
            .formatted(input.name(), kind));
  }
}
