package dev.shopwindow.consumer.archive.internal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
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
    try (ValuesWriter levels = SalesFile.ENCODING.newDefinitionLevelWriter(column)) {
      Values values =
          column.getMaxDefinitionLevel() == 0
              ? new Values(page.getValueCount(), dropped, statistics)
              : copyLevels(page, bytes, dropped, levels, statistics);
      byte[] kept = copyValues(page.getValueEncoding(), bytes, values);
      target.writePage(
          BytesInput.concat(levels.getBytes(), BytesInput.from(kept)),
          rows,
          rows,
          statistics,
          page.getRlEncoding(),
          page.getDlEncoding(),
          page.getValueEncoding());
    }
  }

  /**
   * The values of a page, of which a null has none.
   *
   * @param dropped the numbers of those to leave out, counted among the values
   * @param statistics takes note of each that is kept
   */
  private record Values(int count, BitSet dropped, Statistics<?> statistics) {}

  private Values copyLevels(
      DataPageV1 page,
      ByteBufferInputStream bytes,
      BitSet droppedRows,
      ValuesWriter kept,
      Statistics<?> statistics)
      throws IOException {
    ValuesReader levels = page.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
    levels.initFromPage(page.getValueCount(), bytes);
    BitSet droppedValues = new BitSet();
    int values = 0;
    for (int row = 0; row < page.getValueCount(); row++) {
      int level = levels.readInteger();
      boolean isNull = level == 0;
      if (!droppedRows.get(row)) {
        kept.writeInteger(level);
        statistics.incrementNumNulls(isNull ? 1 : 0);
      } else if (!isNull) {
        droppedValues.set(values);
      }
      values += isNull ? 0 : 1;
    }
    return new Values(values, droppedValues, statistics);
  }

  private byte[] copyValues(Encoding encoding, ByteBufferInputStream bytes, Values values)
      throws IOException {
    if (encoding.usesDictionary()) {
      return copyIds(bytes, values);
    }
    if (encoding != Encoding.PLAIN) {
      throw new IOException("A page of " + column + " has the encoding " + encoding);
    }
    ByteBuffer plain = bytes.slice(bytes.available()).order(LITTLE_ENDIAN);
    return switch (type) {
      case BOOLEAN -> copyBits(plain, values);
      case BINARY -> copyTexts(plain, values);
      default -> copyNumbers(plain, values);
    };
  }

  /** One byte gives the ids' width in bits, and the ids follow in runs. */
  private byte[] copyIds(ByteBufferInputStream bytes, Values values) throws IOException {
    int width = bytes.read();
    int size = Math.max(64, bytes.available());
    var ids = new RunLengthBitPackingHybridDecoder(width, bytes);
    boolean[] used = new boolean[requireNonNull(dictionary).getMaxId() + 1];
    try (var kept =
        new RunLengthBitPackingHybridEncoder(width, size, size, new HeapByteBufferAllocator())) {
      for (int index = 0; index < values.count(); index++) {
        int id = ids.readInt();
        if (!values.dropped().get(index)) {
          kept.writeInt(id);
          used[id] = true;
        }
      }
      noteEntries(dictionary, used, values.statistics());
      var page = new ByteArrayOutputStream(size + 1);
      page.write(width);
      kept.toBytes().writeAllTo(page);
      return page.toByteArray();
    }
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
    int count = values.count() - values.dropped().cardinality();
    ByteBuffer kept =
        ByteBuffer.allocate(count * (wide ? Long.BYTES : Integer.BYTES)).order(LITTLE_ENDIAN);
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
    int count = 0;
    for (int index = 0; index < values.count(); index++) {
      if (!values.dropped().get(index)) {
        kept.set(count++, bits.get(index));
        values.statistics().updateStats(bits.get(index));
      }
    }
    return Arrays.copyOf(kept.toByteArray(), (count + Byte.SIZE - 1) / Byte.SIZE);
  }
}
