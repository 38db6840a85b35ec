package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.shard.internal.Fingerprints;
import dev.shopwindow.consumer.shard.internal.Shards;
import dev.shopwindow.consumer.window.PartialSum;
import dev.shopwindow.consumer.window.PartialSums;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Stage 4, pre-aggregate: turns sales into {@link PartialSums}, and their ids into {@link
 * Fingerprints}, a bounded number at a time. Few sales are duplicates, so one with an id is summed
 * at once, and retracted if need be. A late one is summed only once its verdict is final.
 */
public record PreAggregator(Settings settings, Shards shards) implements Stage<Verdict, Summary> {
  private static final int MAX_IDS = 16_384;

  /** So many for each shard still take only a few megabytes. */
  private static final int MAX_IDS_OF_ALL_SHARDS = 8 * MAX_IDS;

  private record Group(int shard, long minute) {}

  @Override
  public Iterator<Summary> apply(StageContext context, Iterator<Verdict> sales) {
    PartialSums sums = new PartialSums(settings);
    return Iterators.concat(
        Stream.generate(() -> summariesOfNext(sales, sums, context.range().partition()))
            .takeWhile(Iterator::hasNext)
            .iterator());
  }

  private Iterator<Summary> summariesOfNext(
      Iterator<Verdict> sales, PartialSums sums, int partition) {
    Map<Group, Fingerprints.Builder> groups = new LinkedHashMap<>();
    Function<Group, Fingerprints.Builder> newBuilder = group -> new Fingerprints.Builder(partition);
    int maxIds = Math.min(shards.count() * MAX_IDS, MAX_IDS_OF_ALL_SHARDS);
    for (int ids = 0; ids < maxIds && !sums.isFull() && sales.hasNext(); ) {
      Verdict verdict = sales.next();
      if (verdict instanceof Verdict.Counted counted) {
        sums.add(counted.sale());
      } else if (verdict instanceof Verdict.Late late) {
        sums.add(late.late().sale());
      } else if (verdict instanceof Verdict.Provisional each) {
        ids++;
        Sale sale = each.sale();
        groups
            .computeIfAbsent(
                new Group(shards.of(sale.shopId()), Fingerprints.minuteOf(sale)), newBuilder)
            .add(sale, each.fingerprint(), each.decoded().place(), each.arrival(), each.late());
        if (!each.late()) {
          sums.add(sale);
        }
      }
    }
    // Ids fill up long before the sums do, which go on growing until then.
    Iterator<PartialSum> done =
        sums.isFull() || !sales.hasNext() ? sums.takeSums() : Collections.emptyIterator();
    return Iterators.concat(
        Iterators.transform(done, Summary.OfSales::new),
        Iterators.transform(
            groups.entrySet().iterator(),
            ids -> new Summary.OfIds(ids.getKey().shard(), ids.getValue().build())));
  }
}
