package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.publish.Outbox;
import dev.shopwindow.consumer.publish.internal.ProgressMark;
import dev.shopwindow.consumer.publish.internal.ShardFence;
import java.util.List;
import java.util.function.Consumer;

/** A shard's transactions on Kafka, which only the newest micro-batch may begin. */
public record FencedTransactions(ShardFence fence, String progressTopicId)
    implements ShardOutput.Transactions {
  @Override
  public Offsets sendTotals(int shard, BatchContext batch, List<Total> totals) {
    Topics topics = fence.kafka().topics();
    return send(ShardFence.totalsId(topics, shard), batch, outbox -> totals.forEach(outbox::send))
        .endsOn(topics.totals());
  }

  @Override
  public Offsets sendDays(int shard, BatchContext batch, Iterable<DayTotal> days) {
    Topics topics = fence.kafka().topics();
    return send(ShardFence.daysId(topics, shard), batch, outbox -> days.forEach(outbox::send))
        .endsOn(topics.days());
  }

  private Outbox send(String id, BatchContext batch, Consumer<Outbox> sending) {
    return fence.inTransaction(id, new ProgressMark(progressTopicId, batch.progressEnd()), sending);
  }
}
