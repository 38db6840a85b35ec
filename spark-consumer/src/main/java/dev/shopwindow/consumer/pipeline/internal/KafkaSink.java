package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.intake.Tally;
import dev.shopwindow.consumer.publish.Outbox;
import dev.shopwindow.consumer.publish.internal.Fence;
import dev.shopwindow.consumer.store.Ledger;
import java.util.List;
import java.util.Map;

/**
 * Writes the totals and the days, and then the progress record, which says how far the consumer has
 * come. A total is the whole sum so far and no increment, so writing it again is idempotent.
 */
public final class KafkaSink implements TotalsSink {
  /** So that no transaction outlasts its timeout, however large the batch. */
  private static final int TOTALS_A_TRANSACTION = 100_000;

  private final Fence fence;
  private final Outbox outbox;
  private final Ledger ledger;
  private long sent;
  private Offsets totalsOfShards = Offsets.NONE;
  private Offsets daysOfShards = Offsets.NONE;

  public KafkaSink(Fence fence, Ledger ledger) {
    this.fence = fence;
    this.outbox = fence.outbox();
    this.ledger = ledger;
  }

  @Override
  public void begin(BatchContext batch) {
    ledger.requireUndisturbed();
  }

  @Override
  public void add(Total total) {
    send(() -> outbox.send(total));
  }

  @Override
  public void add(DayTotal day) {
    if (ledger.run().daysTopicId() != null) {
      send(() -> outbox.send(day));
    }
  }

  @Override
  public void add(Published published) {
    totalsOfShards = totalsOfShards.max(published.totalsEnd());
    daysOfShards = daysOfShards.max(published.daysEnd());
  }

  /** Publishes days outside any batch. */
  public void publish(List<DayTotal> days) {
    days.forEach(this::add);
    flush();
  }

  private void send(Runnable sending) {
    fence.begin();
    sending.run();
    if (++sent % TOTALS_A_TRANSACTION == 0) {
      flush();
    }
  }

  @Override
  public void flush() {
    outbox.confirm();
    fence.commit();
  }

  @Override
  public void end(Progress read, Tally tally) {
    Topics topics = new Topics(read.run().topic());
    // The shards' transactions are their own, and a reader must see them before the progress.
    fence.awaitVisible(topics.totals(), totalsOfShards);
    fence.awaitVisible(topics.days(), daysOfShards);
    Offsets totalsEnd = outbox.endsOn(topics.totals()).max(totalsOfShards);
    totalsOfShards = Offsets.NONE;
    daysOfShards = Offsets.NONE;
    Offsets before =
        new Offsets(ledger.published().map(Progress::totalsEndOffsets).orElse(Map.of()));
    Progress progress = read.withTotalsUpTo(totalsEnd.max(before).asMap());
    // A transaction of its own: within one, a reader could see the progress before the totals.
    fence.begin();
    long offset = outbox.finishWith(progress);
    fence.commit();
    ledger.record(progress, fence.awaitVisible(offset));
  }
}
