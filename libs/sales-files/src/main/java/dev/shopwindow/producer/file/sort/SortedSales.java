package dev.shopwindow.producer.file.sort;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.Codec;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Takes sales in any order and gives them back in time order; those of one time stay as they came.
 * Those that do not fit in memory wait in a temporary file.
 */
public final class SortedSales {
  private static final long DEFAULT_MEMORY = 24 << 20;
  private static final int BYTES_A_SALE = 290;

  private final ExternalSort<Sale> sales;

  public SortedSales(Scratch scratch) {
    this(scratch, DEFAULT_MEMORY);
  }

  SortedSales(Scratch scratch, long memory) {
    Comparator<Sale> byTime = Comparator.comparing(Sale::transactionTimestamp);
    sales = new ExternalSort<>(scratch, new SaleCodec(), byTime, memory);
  }

  public void add(Sale sale) {
    sales.add(sale);
  }

  /** Hands the sales to {@code reader}, oldest first, until that returns false. */
  public void read(Predicate<Sale> reader) {
    sales.read(reader);
  }

  private static final class SaleCodec implements Codec<Sale> {
    @Override
    public void write(Sale sale, DataOutput out) throws IOException {
      Codec.writeTime(sale.transactionTimestamp(), out);
      out.writeUTF(sale.shopId());
      out.writeUTF(Objects.toString(sale.productId(), ""));
      writeShortDecimal(sale.amount(), out);
      writeShortDecimal(sale.totalCost(), out);
      out.writeUTF(Objects.toString(sale.currency(), ""));
      out.writeUTF(Objects.toString(sale.eventId(), ""));
    }

    /** A sale's decimals have 16 digits at most, so they fit a long. */
    private static void writeShortDecimal(BigDecimal number, DataOutput out) throws IOException {
      out.writeLong(number.unscaledValue().longValueExact());
      out.writeByte(number.scale());
    }

    @Override
    public Sale read(DataInput in) throws IOException {
      return new Sale(
          Codec.readTime(in),
          in.readUTF(),
          in.readUTF(),
          BigDecimal.valueOf(in.readLong(), in.readByte()),
          BigDecimal.valueOf(in.readLong(), in.readByte()),
          in.readUTF(),
          in.readUTF());
    }

    @Override
    public long heapBytes(Sale sale) {
      int idLength =
          sale.shopId().length()
              + Objects.toString(sale.productId(), "").length()
              + Objects.toString(sale.eventId(), "").length();
      return BYTES_A_SALE + 2L * idLength;
    }
  }
}
