package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.sale;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.intake.Tally;
import dev.shopwindow.consumer.shard.internal.MemoryStore;
import dev.shopwindow.consumer.shard.internal.Shards;
import dev.shopwindow.consumer.window.PartialSum;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each call of {@code batch} is a micro-batch on the same store, from stage 4 to stage 6. */
class DeduplicatorTest {
  private static final Sale COFFEE = sale("09:00:10", "2.50").withEventId("a");
  private static final Sale CAKE = sale("09:00:20", "4.00").withEventId("b");

  private final MemoryStore store = new MemoryStore();
  private TaskResult result;

  @Test
  void retractsASaleThatAnEarlierBatchHasCounted() {
    assertThat(batch(onTime(COFFEE, 1))).isEqualTo("2.50 in 1");

    assertThat(batch(onTime(COFFEE, 2), onTime(CAKE, 3))).isEqualTo("4.00 in 1");
    assertThat(Contexts.offsetsOf(result.deadLetters().duplicates())).containsExactly(2L);
    assertThat(result.tally().counts().counted()).isEqualTo(1);
  }

  @Test
  void countsAndNotesAnIdThatComesAgainWithOtherContents() {
    batch(onTime(COFFEE, 1), onTime(CAKE, 2), onTime(COFFEE, 3));
    assertThat(result.tally().reusedId()).isEmpty();

    assertThat(batch(onTime(sale("09:00:10", "2.00").withEventId("a"), 4))).isEqualTo("2.00 in 1");
    assertThat(result.tally().reusedId()).contains(new Tally.ReusedId(COFFEE.shopId(), "2:4"));
  }

  @Test
  void takesTheLaterOfTwoInOneBatchForTheDuplicate() {
    assertThat(batch(onTime(COFFEE, 1), onTime(COFFEE, 7))).isEqualTo("2.50 in 1");
    assertThat(Contexts.offsetsOf(result.deadLetters().duplicates())).containsExactly(7L);
  }

  @Test
  void sumsALateSaleOnceItIsKnownToBeNoDuplicate() {
    batch(onTime(COFFEE, 1));

    assertThat(batch(late(COFFEE, 2), late(CAKE, 3))).isEqualTo("4.00 in 1");
    assertThat(Contexts.offsetsOf(result.deadLetters().duplicates())).containsExactly(2L);
    assertThat(Contexts.offsetsOf(result.deadLetters().late())).containsExactly(3L);
    assertThat(result.tally().counts().counted()).isZero();
  }

  @Test
  void takesASaleBackOnlyOnceWhenItsRetractionIsSentTwice() {
    batch(onTime(COFFEE, 1));

    assertThat(batch(onTime(COFFEE.retracted(), 2), onTime(COFFEE.retracted(), 3)))
        .isEqualTo("-2.50 in -1");
    assertThat(result.tally().counts()).isEqualTo(new Counts(1, 1, 0, 0, 1));
  }

  private static Verdict onTime(Sale sale, long offset) {
    return Contexts.provisional(sale, offset, false);
  }

  private static Verdict late(Sale sale, long offset) {
    return Contexts.provisional(sale, offset, true);
  }

  private String batch(Verdict... sales) {
    ByShopOrKey shuffle = new ByShopOrKey();
    List<Summary> summaries =
        Lists.transform(
            Contexts.outputOf(
                new PreAggregator(TUMBLING, Shards.ONE),
                Contexts.under(Instant.EPOCH),
                List.of(sales)),
            summary -> shuffle.unpack(shuffle.pack(summary)));
    StageContext context = Contexts.onShard(store);
    result = context.result();
    Sum sum =
        Contexts.outputOf(new Deduplicator(), context, summaries).stream()
            .map(PartialSum::sum)
            .reduce(Sum.ZERO, Sum::plus);
    return sum.totalCost() + " in " + sum.count();
  }
}
