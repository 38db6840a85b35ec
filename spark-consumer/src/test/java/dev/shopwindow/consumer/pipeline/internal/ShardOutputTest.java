package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.sale;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.shard.internal.MemoryStore;
import dev.shopwindow.consumer.window.PartialSum;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShardOutputTest {
  private final List<List<?>> sent = new ArrayList<>();
  private final BatchContext batch =
      new BatchContext(
          7,
          Contexts.batch(7, Instant.EPOCH).limits(),
          Contexts.POLICY,
          Map.of("1", "Harbour"),
          0,
          false);
  private final StageContext context = Contexts.onShard(new MemoryStore(), batch);

  @Test
  void publishesAShardsDaysWithTheirNamesAndLeavesNoneForTheDriver() {
    Sale sale = sale("09:00", "2.50");

    publishDaysOf(sale, true);

    DayTotal day = DayTotal.of(sale, Contexts.UTC).published("run", 7, "Harbour");
    assertThat(sent).containsExactly(List.of(day));
    assertThat(context.result().days()).isEmpty();
    Published published = context.result().published().get(0);
    assertThat(published.daysEnd()).isEqualTo(new Offsets(Map.of(3, 1L)));
    assertThat(published.excerpt().days()).containsExactly(day);
  }

  @Test
  void showsTheDaysInTheLogEvenWithoutADaysTopic() {
    publishDaysOf(sale("09:00", "2.50"), false);

    assertThat(sent).isEmpty();
    assertThat(context.result().published().get(0).excerpt().days()).hasSize(1);
  }

  @Test
  void publishesManyTotalsInSeveralTransactionsAndGivesTheDriverOnlyAnExcerpt() {
    Window window = new Window(at("09:00"), at("09:01"));
    List<Total> totals =
        IntStream.rangeClosed(1, 25_000)
            .mapToObj(n -> Total.of(window, sale("09:00", "" + n, "1.00")))
            .toList();

    Contexts.outputOf(output(true).publishTotals(3), context, totals);

    assertThat(sent).extracting(List::size).containsExactly(20_000, 5_000);
    assertThat(sent.get(0).get(0)).isEqualTo(totals.get(0).named("Harbour"));
    Published published = context.result().published().get(0);
    assertThat(published.totalsEnd()).isEqualTo(new Offsets(Map.of(3, 25_000L)));
    assertThat(published.excerpt().count()).isEqualTo(25_000);
    assertThat(published.excerpt().totals()).hasSize(100);
  }

  private void publishDaysOf(Sale sale, boolean hasDaysTopic) {
    Contexts.outputOf(
        new DayAggregator().then(output(hasDaysTopic).afterDays()),
        context,
        List.of(PartialSum.of(sale)));
  }

  private ShardOutput output(boolean hasDaysTopic) {
    return new ShardOutput(
        "run",
        hasDaysTopic,
        new ShardOutput.Transactions() {
          @Override
          public Offsets sendTotals(int shard, BatchContext of, List<Total> totals) {
            return send(shard, totals);
          }

          @Override
          public Offsets sendDays(int shard, BatchContext of, Iterable<DayTotal> days) {
            return send(shard, Lists.newArrayList(days));
          }
        });
  }

  private Offsets send(int shard, List<?> records) {
    sent.add(records);
    return new Offsets(Map.of(shard, sent.stream().mapToLong(List::size).sum()));
  }
}
