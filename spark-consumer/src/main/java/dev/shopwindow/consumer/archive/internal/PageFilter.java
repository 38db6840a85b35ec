package dev.shopwindow.consumer.archive.internal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Copies one column of a row group without some of its rows, page by page. The column keeps its
 * dictionary and each page keeps its encoding, so no value is looked up or hashed again. It knows
 * only the encodings that {@link SalesFile} writes.
 */
final class PageFilter {
  private final ColumnDescriptor column;
  private final PrimitiveTypeName type;
  private final PageWriter target;
  private @Nullable Dictionary dictionary;

  PageFilter(ColumnDescriptor column, PageWriter target) {
    this.column = column;
    this.type = column.getPrimitiveType().getPrimitiveTypeName();
    this.target = target;
  }

  /** {@code dropped} has the numbers of the rows to leave out, counted within the row group. */
  void copy(PageReader source, BitSet dropped) throws IOException {
    DictionaryPage entries = source.readDictionaryPage();
    if (entries != null) {
      // A page's bytes can be read only once, unless they are copied.
      entries = entries.copy();
      dictionary = entries.getEncoding().initDictionary(column, entries);
      target.writeDictionaryPage(entries);
    }
    int from = 0;
    for (DataPage page = source.readPage(); page != null; page = source.readPage()) {
      int until = from + page.getValueCount();
      copy((DataPageV1) page, dropped.get(from, until));
      from = until;
    }
  }

  /** A page has a definition level for each row if the column is optional, and then the values. */
  private void copy(DataPageV1 page, BitSet dropped) throws IOException {
    int rows = page.getValueCount() - dropped.cardinality();
    if (rows == 0) {
      return;
    }
    ByteBufferInputStream bytes = page.getBytes().toInputStream();
    Statistics<?> statistics = Statistics.createStats(column.getPrimitiveType());
    BytesInput keptLevels = BytesInput.empty();
    Values values = new Values(page.getValueCount(), dropped, statistics);
    if (column.getMaxDefinitionLevel() > 0) {
      int length = BytesUtils.readIntLittleEndian(bytes);
      int[] levels = Runs.decode(bytes.sliceStream(length), 1, page.getValueCount());
      byte[] runs = Runs.encode(Runs.without(dropped, levels), 1);
      keptLevels = BytesInput.concat(BytesInput.fromInt(runs.length), BytesInput.from(runs));
      values = valuesAmong(levels, dropped, statistics);
    }
    statistics.incrementNumNulls(rows - (long) values.kept());
    target.writePage(
        BytesInput.concat(keptLevels, copyValues(page.getValueEncoding(), bytes, values)),
        rows,
        rows,
        statistics,
        page.getRlEncoding(),
        page.getDlEncoding(),
        page.getValueEncoding());
  }

  /**
   * The values of a page, of which a null has none.
   *
   * @param dropped the numbers of those to leave out, counted among the values
   * @param statistics takes note of each that is kept
   */
  private record Values(int count, BitSet dropped, Statistics<?> statistics) {
    int kept() {
      return count - dropped.cardinality();
    }
  }

  /** A row's level is 1 if it has a value, and 0 if it is null. */
  private static Values valuesAmong(int[] levels, BitSet droppedRows, Statistics<?> statistics) {
    if (Runs.areAllEqual(levels)) {
      return levels[0] == 0
          ? new Values(0, new BitSet(), statistics)
          : new Values(levels.length, droppedRows, statistics);
    }
    BitSet dropped = new BitSet();
    int count = 0;
    for (int row = 0; row < levels.length; row++) {
      if (droppedRows.get(row) && levels[row] == 1) {
        dropped.set(count);
      }
      count += levels[row];
    }
    return new Values(count, dropped, statistics);
  }

  private BytesInput copyValues(Encoding encoding, ByteBufferInputStream bytes, Values values)
      throws IOException {
    if (encoding.usesDictionary()) {
      return copyIds(bytes, values);
    }
    if (encoding != Encoding.PLAIN) {
      throw new IOException("A page of " + column + " has the encoding " + encoding);
    }
    ByteBuffer plain = bytes.slice(bytes.available()).order(LITTLE_ENDIAN);
    return BytesInput.from(
        switch (type) {
          case BOOLEAN -> copyBits(plain, values);
          case BINARY -> copyTexts(plain, values);
          default -> copyNumbers(plain, values);
        });
  }

  /** One byte gives the ids' width in bits, and the ids follow in runs. */
  private BytesInput copyIds(ByteBufferInputStream bytes, Values values) throws IOException {
    int width = bytes.read();
    int[] ids = Runs.without(values.dropped(), Runs.decode(bytes, width, values.count()));
    boolean[] used = new boolean[requireNonNull(dictionary).getMaxId() + 1];
    for (int id : ids) {
      used[id] = true;
    }
    noteEntries(dictionary, used, values.statistics());
    return BytesInput.concat(
        BytesInput.from(new byte[] {(byte) width}), BytesInput.from(Runs.encode(ids, width)));
  }

  private void noteEntries(Dictionary entries, boolean[] used, Statistics<?> statistics) {
    for (int id = 0; id < used.length; id++) {
      if (used[id]) {
        switch (type) {
          case INT64 -> statistics.updateStats(entries.decodeToLong(id));
          case INT32 -> statistics.updateStats(entries.decodeToInt(id));
          default -> statistics.updateStats(entries.decodeToBinary(id));
        }
      }
    }
  }

  private byte[] copyNumbers(ByteBuffer plain, Values values) {
    boolean wide = type == PrimitiveTypeName.INT64;
    ByteBuffer kept =
        ByteBuffer.allocate(values.kept() * (wide ? Long.BYTES : Integer.BYTES))
            .order(LITTLE_ENDIAN);
    for (int index = 0; index < values.count(); index++) {
      long number = wide ? plain.getLong() : plain.getInt();
      if (values.dropped().get(index)) {
        continue;
      }
      if (wide) {
        kept.putLong(number);
        values.statistics().updateStats(number);
      } else {
        kept.putInt((int) number);
        values.statistics().updateStats((int) number);
      }
    }
    return kept.array();
  }

  /** Each text follows its length. */
  private static byte[] copyTexts(ByteBuffer plain, Values values) {
    ByteBuffer kept = ByteBuffer.allocate(plain.remaining()).order(LITTLE_ENDIAN);
    for (int index = 0; index < values.count(); index++) {
      byte[] text = new byte[plain.getInt()];
      plain.get(text);
      if (!values.dropped().get(index)) {
        kept.putInt(text.length).put(text);
        values.statistics().updateStats(Binary.fromConstantByteArray(text));
      }
    }
    return Arrays.copyOf(kept.array(), kept.position());
  }

  /** Parquet packs booleans as {@link BitSet} does, with the lowest bit first. */
  private static byte[] copyBits(ByteBuffer plain, Values values) {
    BitSet bits = BitSet.valueOf(plain);
    BitSet kept = new BitSet();
    // Few sales are retractions, so it looks only at the bits that are set.
    int gap = values.dropped().nextSetBit(0);
    int gapsBefore = 0;
    for (int bit = bits.nextSetBit(0); bit >= 0; bit = bits.nextSetBit(bit + 1)) {
      for (; gap >= 0 && gap < bit; gap = values.dropped().nextSetBit(gap + 1)) {
        gapsBefore++;
      }
      if (bit != gap) {
        kept.set(bit - gapsBefore);
      }
    }
    int count = values.kept();
    if (!kept.isEmpty()) {
      values.statistics().updateStats(true);
    }
    if (kept.cardinality() < count) {
      values.statistics().updateStats(false);
    }
    return Arrays.copyOf(kept.toByteArray(), (count + Byte.SIZE - 1) / Byte.SIZE);
  }
}
