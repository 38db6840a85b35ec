package dev.shopwindow.producer.file;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.producer.file.internal.sort.Codec;
import dev.shopwindow.producer.file.internal.sort.SaleCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row with a key, on its way to the other rows of its order.
 *
 * @param shop empty if it is not known
 * @param file the position of its file in the command
 * @param object as in {@link RowKeys#objectOf}
 * @param sales its sale and perhaps its refund, or none if it is not of the kind SALE
 */
record OrderRow(
    RowKeys.OrderName name,
    String shop,
    int file,
    long object,
    @Nullable BigDecimal version,
    Kind kind,
    RowOutcome verdict,
    List<Sale> sales) {

  /** Finds the rows of one state equal, and has the states of a key together, oldest first. */
  static final Comparator<OrderRow> BY_STATE =
      Comparator.comparing((OrderRow row) -> row.name.receipt())
          .thenComparing(row -> row.name.key())
          .thenComparingInt(OrderRow::file)
          .thenComparingLong(OrderRow::object)
          .thenComparing(OrderRow::version, Comparator.nullsFirst(Comparator.naturalOrder()));

  enum Kind {
    SALE,
    /** Its status says that it is no sale, though it may have been one in an earlier export. */
    CANCELLED,
    /** The user has chosen other rows, which says nothing about this one. */
    NOT_CHOSEN,
    UNREADABLE
  }

  static final class OnDisk implements Codec<OrderRow> {
    @Override
    public void write(OrderRow row, DataOutput out) throws IOException {
      out.writeUTF(row.name.receipt());
      out.writeUTF(row.name.key());
      out.writeUTF(row.shop);
      out.writeInt(row.file);
      out.writeLong(row.object);
      Codec.writeDecimalOrNull(row.version, out);
      out.writeUTF(row.kind.name());
      out.writeUTF(row.verdict.treatment().name());
      Codec.writeText(row.verdict.reason(), out);
      Codec.writeText(row.verdict.option(), out);
      SaleCodec.writeAll(row.sales, out);
    }

    @Override
    public OrderRow read(DataInput in) throws IOException {
      return new OrderRow(
          new RowKeys.OrderName(in.readUTF(), in.readUTF()),
          in.readUTF(),
          in.readInt(),
          in.readLong(),
          Codec.readDecimalOrNull(in),
          Kind.valueOf(in.readUTF()),
          new RowOutcome(
              RowOutcome.Treatment.valueOf(in.readUTF()), Codec.readText(in), Codec.readText(in)),
          SaleCodec.readAll(in));
    }

    @Override
    public long heapBytes(OrderRow row) {
      return 150
          + 2 * Codec.heapBytesOf(row.name.key())
          + 2 * Codec.heapBytesOf(row.verdict.reason())
          + SaleCodec.heapBytesOfAll(row.sales);
    }
  }
}
