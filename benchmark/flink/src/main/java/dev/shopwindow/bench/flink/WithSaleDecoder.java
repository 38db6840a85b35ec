package dev.shopwindow.bench.flink;

import dev.shopwindow.bench.peer.Assignment;
import dev.shopwindow.bench.peer.Purchase;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleDecoder;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.Objects;
import org.apache.flink.api.common.serialization.AbstractDeserializationSchema;

/** The Flink job, with Shopwindow's decoder: it shows what is the engine and what the parser. */
public final class WithSaleDecoder extends AbstractDeserializationSchema<Purchase> {
  // One for each thread, so that the decoder need be neither serializable nor safe to share.
  private static final ThreadLocal<SaleDecoder> DECODER =
      ThreadLocal.withInitial(() -> new SaleDecoder(ZoneOffset.UTC));

  public static void main(String[] arguments) throws Exception {
    FlinkJob.run(Assignment.of(arguments), new WithSaleDecoder());
  }

  @Override
  public Purchase deserialize(byte[] bytes) throws IOException {
    Reading reading = DECODER.get().decode(bytes);
    if (!(reading instanceof Sale sale)) {
      throw new IOException("Not a sale: " + reading);
    }
    Purchase purchase = new Purchase();
    purchase.soldAt = sale.transactionTimestamp().toEpochMilli();
    purchase.shop = Integer.parseInt(sale.shopId());
    purchase.cents = Purchase.centsOf(sale.totalCost());
    purchase.eventId = Objects.requireNonNullElse(sale.eventId(), "");
    return purchase;
  }
}
