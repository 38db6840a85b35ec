package dev.shopwindow.producer.file.internal.sort;

import dev.shopwindow.common.sale.Sale;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;

/** Sales in a temporary file. */
public final class SaleCodec implements Codec<Sale> {
  public static final SaleCodec INSTANCE = new SaleCodec();

  private static final int BYTES_A_SALE = 290;

  private SaleCodec() {}

  @Override
  public void write(Sale sale, DataOutput out) throws IOException {
    Codec.writeTime(sale.transactionTimestamp(), out);
    out.writeUTF(sale.shopId());
    out.writeUTF(Objects.toString(sale.productId(), ""));
    writeShortDecimal(sale.amount(), out);
    writeShortDecimal(sale.totalCost(), out);
    out.writeUTF(Objects.toString(sale.currency(), ""));
    out.writeUTF(Objects.toString(sale.eventId(), ""));
    out.writeBoolean(sale.retraction());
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
        in.readUTF(),
        in.readBoolean());
  }

  @Override
  public long heapBytes(Sale sale) {
    int idLength =
        sale.shopId().length()
            + Objects.toString(sale.productId(), "").length()
            + Objects.toString(sale.eventId(), "").length();
    return BYTES_A_SALE + 2L * idLength;
  }

  public static void writeAll(List<Sale> sales, DataOutput out) throws IOException {
    out.writeInt(sales.size());
    for (Sale sale : sales) {
      INSTANCE.write(sale, out);
    }
  }

  public static List<Sale> readAll(DataInput in) throws IOException {
    Sale[] sales = new Sale[in.readInt()];
    for (int next = 0; next < sales.length; next++) {
      sales[next] = INSTANCE.read(in);
    }
    return List.of(sales);
  }

  public static long heapBytesOfAll(List<Sale> sales) {
    long bytes = 32;
    for (Sale sale : sales) {
      bytes += INSTANCE.heapBytes(sale);
    }
    return bytes;
  }
}
