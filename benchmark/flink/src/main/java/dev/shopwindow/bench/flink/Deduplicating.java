package dev.shopwindow.bench.flink;

import dev.shopwindow.bench.peer.Purchase;
import dev.shopwindow.bench.peer.RunningTotal;
import java.util.HashSet;
import java.util.Set;
import org.apache.flink.api.common.functions.AggregateFunction;

/** Sums each id once. A duplicate has its original's window, so the ids go when that closes. */
public final class Deduplicating
    implements AggregateFunction<Purchase, Deduplicating.Seen, RunningTotal> {
  /** A class with open fields, which Flink serializes best. */
  public static final class Seen {
    public Set<String> ids = new HashSet<>();
    public RunningTotal total = new RunningTotal();
  }

  @Override
  public Seen createAccumulator() {
    return new Seen();
  }

  @Override
  public Seen add(Purchase purchase, Seen seen) {
    if (seen.ids.add(purchase.eventId)) {
      seen.total.add(purchase.cents, 1);
    }
    return seen;
  }

  @Override
  public Seen merge(Seen one, Seen other) {
    throw new UnsupportedOperationException("Tumbling windows never merge");
  }

  @Override
  public RunningTotal getResult(Seen seen) {
    return seen.total;
  }
}
