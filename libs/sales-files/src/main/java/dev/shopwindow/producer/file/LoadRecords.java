package dev.shopwindow.producer.file;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.common.text.internal.Digests;
import dev.shopwindow.producer.file.input.Input;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.LoadLimits;
import dev.shopwindow.producer.file.internal.sort.Codec;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import dev.shopwindow.producer.file.internal.sort.SaleCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiPredicate;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;

/** The records that one command is to send. Those that do not fit in memory wait on disk. */
final class LoadRecords {
  private static final long MEMORY = 24 << 20;

  /**
   * An order, or one sale with no key.
   *
   * @param end the time of its last line
   */
  private record Lines(@Nullable SaleKey key, List<Sale> sales, Instant end) {
    Lines(@Nullable SaleKey key, List<Sale> sales) {
      this(key, sales, endOf(sales));
    }
  }

  private record Removal(SaleKey key, String shop) {}

  private final ExternalSort<Lines> records;
  private final ExternalSort<Removal> removals;
  private final MessageDigest files = Digests.sha256();
  private long reading;

  LoadRecords(Scratch scratch) {
    // By their ends, so that an order moves the watermark no further than any record after it.
    records =
        new ExternalSort<>(scratch, new LinesCodec(), Comparator.comparing(Lines::end), MEMORY);
    removals = ExternalSort.asTheyCome(scratch, new RemovalCodec());
  }

  static Instant endOf(List<Sale> sales) {
    return sales.stream().map(Sale::transactionTimestamp).max(Instant::compareTo).orElseThrow();
  }

  void noteFile(Input input) throws IOException {
    try (InputStream bytes = input.open("Opening")) {
      DigestUtils.updateDigest(files, bytes);
    }
  }

  void addSale(Sale sale) {
    note(SaleEncoder.encode(sale));
    records.add(new Lines(null, List.of(sale)));
  }

  /** Returns false, and does not take the order, if it is too large for one record. */
  boolean addOrder(SaleKey key, List<Sale> lines) {
    byte[] value = SaleEncoder.encode(key, lines);
    if (value.length > LoadLimits.RECORD_BYTES) {
      return false;
    }
    note(value);
    records.add(new Lines(key, lines));
    return true;
  }

  void addRemoval(SaleKey key, String shop) {
    note(SaleEncoder.encode(key, List.of()));
    removals.add(new Removal(key, shop));
  }

  private void note(byte[] value) {
    reading += MurmurHash3.hash128x64(value)[0];
  }

  /** Call it once, when all is added. It has a hash of the files, and one of their records. */
  String finishId() {
    HexFormat hex = HexFormat.of();
    return hex.formatHex(files.digest(), 0, 4) + "-" + hex.toHexDigits(reading, 6);
  }

  void forEachRecord(BiPredicate<@Nullable SaleKey, List<Sale>> reader) {
    RowIds.Ranks ranks = new RowIds.Ranks();
    records.read(
        next ->
            reader.test(
                next.key, next.key == null ? List.of(ranks.apply(next.sales.get(0))) : next.sales));
  }

  void forEachRemoval(BiPredicate<SaleKey, String> reader) {
    removals.read(next -> reader.test(next.key, next.shop));
  }

  private static void writeKey(SaleKey key, DataOutput out) throws IOException {
    out.writeUTF(key.name());
    Codec.writeDecimalOrNull(key.version(), out);
  }

  private static SaleKey readKey(DataInput in) throws IOException {
    return new SaleKey(in.readUTF(), Codec.readDecimalOrNull(in), 0);
  }

  private static long heapBytesOf(@Nullable SaleKey key) {
    return 32 + (key == null ? 0 : 80 + Codec.heapBytesOf(key.name()));
  }

  private static final class LinesCodec implements Codec<Lines> {
    @Override
    public void write(Lines lines, DataOutput out) throws IOException {
      out.writeBoolean(lines.key != null);
      if (lines.key != null) {
        writeKey(lines.key, out);
      }
      SaleCodec.writeAll(lines.sales, out);
    }

    @Override
    public Lines read(DataInput in) throws IOException {
      return new Lines(in.readBoolean() ? readKey(in) : null, SaleCodec.readAll(in));
    }

    @Override
    public long heapBytes(Lines lines) {
      return heapBytesOf(lines.key) + SaleCodec.heapBytesOfAll(lines.sales);
    }
  }

  private static final class RemovalCodec implements Codec<Removal> {
    @Override
    public void write(Removal removal, DataOutput out) throws IOException {
      writeKey(removal.key, out);
      out.writeUTF(removal.shop);
    }

    @Override
    public Removal read(DataInput in) throws IOException {
      return new Removal(readKey(in), in.readUTF());
    }

    @Override
    public long heapBytes(Removal removal) {
      return heapBytesOf(removal.key) + Codec.heapBytesOf(removal.shop);
    }
  }
}
