package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.consumer.legacy.internal.BegunWindows;
import dev.shopwindow.consumer.shard.internal.KeyValueStore;
import dev.shopwindow.consumer.shard.internal.StoredShop;
import dev.shopwindow.consumer.window.PartialSum;
import dev.shopwindow.consumer.window.Series;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Row;

/**
 * Stage 8, key: gives each sum the {@link Series} by which it is grouped, so that two currencies
 * never meet. A shop's first currency has the plain keys on the totals topic, and any other is
 * named in them.
 */
record CurrencyKeyer() implements Stage<PartialSum, Row> {
  private static final int MAX_RECENT = 10_000;

  @Override
  public Iterator<Row> apply(StageContext context, Iterator<PartialSum> sums) {
    KeyValueStore store = context.shard().store();
    Map<String, StoredShop> recent = new HashMap<>();
    return Iterators.transform(sums, sum -> sum.toRow(seriesOf(sum, store, recent)));
  }

  private static Series seriesOf(
      PartialSum sum, KeyValueStore store, Map<String, StoredShop> recent) {
    if (recent.size() >= MAX_RECENT) {
      recent.clear();
    }
    StoredShop shop = recent.computeIfAbsent(sum.shopId(), id -> StoredShop.read(store, id));
    BegunWindows ofFormat1 = new BegunWindows(shop.begunUntil());
    if (ofFormat1.takeWithoutCurrency(sum)) {
      return Series.plain(sum.shopId());
    }
    String currency = Objects.requireNonNullElse(sum.currency(), Currencies.NONE);
    if (shop.firstCurrency() == null) {
      shop = new StoredShop(currency, shop.begunUntil());
      shop.write(store, sum.shopId());
      recent.put(sum.shopId(), shop);
    }
    return currency.equals(shop.firstCurrency())
        ? ofFormat1.seriesOf(sum)
        : new Series(sum.shopId(), sum.currency(), Series.NEVER);
  }
}
