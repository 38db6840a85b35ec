package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.consumer.state.internal.KeyValueStore;
import dev.shopwindow.consumer.window.PartialSum;
import dev.shopwindow.consumer.window.Series;
import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Stage 7, key: gives each sum the {@link Series} by which it is grouped, so that two currencies
 * never meet. A shop's first currency has the plain keys on the totals topic, and any other is
 * named in them.
 */
public record CurrencyKeyer() implements StatefulStage<PartialSum, Row> {
  private static final String PREFIX = "shop|";
  private static final int MAX_RECENT = 10_000;

  /** Windows that start before {@code begunUntil} may be of format 1, which knew no currencies. */
  private record Shop(@Nullable String firstCurrency, Instant begunUntil) {}

  @Override
  public Iterator<Row> apply(Batch batch, Iterator<PartialSum> sums) {
    batch
        .backfill()
        .begunUntil()
        .forEach(
            (shop, until) ->
                batch
                    .store()
                    .putJson(
                        PREFIX + shop, new Shop(batch.backfill().currencies().get(shop), until)));
    Map<String, Shop> recent = new HashMap<>();
    return Iterators.transform(sums, sum -> sum.toRow(seriesOf(sum, batch.store(), recent)));
  }

  private static Series seriesOf(PartialSum sum, KeyValueStore store, Map<String, Shop> recent) {
    if (recent.size() >= MAX_RECENT) {
      recent.clear();
    }
    Shop shop =
        recent.computeIfAbsent(
            sum.shopId(),
            id -> store.getJson(PREFIX + id, Shop.class).orElse(new Shop(null, Instant.EPOCH)));
    boolean begun = sum.soldAt().isBefore(shop.begunUntil());
    String currency = Objects.requireNonNullElse(sum.currency(), Currencies.NONE);
    if (begun && sum.currency() == null) {
      return Series.plain(sum.shopId());
    }
    if (shop.firstCurrency() == null) {
      store.putJson(PREFIX + sum.shopId(), new Shop(currency, shop.begunUntil()));
      recent.remove(sum.shopId());
    } else if (!shop.firstCurrency().equals(currency)) {
      return new Series(sum.shopId(), sum.currency(), Series.NEVER);
    }
    // A window that was begun without a currency goes on as it is.
    return begun || sum.currency() == null
        ? Series.plain(sum.shopId())
        : new Series(sum.shopId(), currency, shop.begunUntil());
  }
}
