package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.shard.internal.Fingerprints;
import dev.shopwindow.consumer.shard.internal.KeyStates;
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
 * at once, and retracted if need be. A late one is summed only once its verdict is final. A sale
 * with a key is summed at once too, and also goes on whole, in {@link KeyStates}.
 */
public record PreAggregator(Settings settings, Shards shards) implements Stage<Verdict, Summary> {
  private static final int MAX_IDS = 16_384;

  /** So many for each shard still take only a few megabytes. */
  private static final int MAX_IDS_OF_ALL_SHARDS = 8 * MAX_IDS;

  private record Group(int shard, long minute, boolean timedByKafka) {}

  @Override
  public Iterator<Summary> apply(StageContext context, Iterator<Verdict> sales) {
    PartialSums sums = new PartialSums(settings);
    StateCollector states = new StateCollector(shards);
    return Iterators.concat(
        Stream.generate(() -> summariesOfNext(sales, sums, states, context.range().partition()))
            .takeWhile(Iterator::hasNext)
            .iterator());
  }

  private Iterator<Summary> summariesOfNext(
      Iterator<Verdict> sales, PartialSums sums, StateCollector states, int partition) {
    Map<Group, Fingerprints.Builder> groups = new LinkedHashMap<>();
    Function<Group, Fingerprints.Builder> newBuilder =
        group -> new Fingerprints.Builder(partition, group.timedByKafka());
    int maxIds = Math.min(shards.count() * MAX_IDS, MAX_IDS_OF_ALL_SHARDS);
    for (int ids = 0; ids < maxIds && !sums.isFull() && !states.isFull() && sales.hasNext(); ) {
      Verdict verdict = sales.next();
      if (verdict instanceof Verdict.Counted counted) {
        sums.add(counted.sale());
      } else if (verdict instanceof Verdict.Late late) {
        sums.add(late.late().sale());
      } else if (verdict instanceof Verdict.Keyed each) {
        states.add(each);
        each.sale().ifPresent(sums::add);
      } else if (verdict instanceof Verdict.Provisional each) {
        ids++;
        Sale sale = each.sale();
        groups
            .computeIfAbsent(
                new Group(
                    shards.of(sale.shopId()),
                    Fingerprints.minuteOf(sale),
                    each.decoded().timedByKafka()),
                newBuilder)
            .add(sale, each.fingerprint(), each.decoded().place(), each.arrival(), each.late());
        if (!each.late()) {
          sums.add(sale);
        }
      }
    }
    return Iterators.concat(
        takeIfDue(sums, states, !sums.isFull() && !sales.hasNext()),
        Iterators.transform(
            groups.entrySet().iterator(),
            ids -> new Summary.OfIds(ids.getKey().shard(), ids.getValue().build())));
  }

  /** Ids fill up long before the sums and the states do, which go on growing until then. */
  private static Iterator<Summary> takeIfDue(
      PartialSums sums, StateCollector states, boolean ended) {
    Iterator<PartialSum> done =
        sums.isFull() || ended ? sums.takeSums() : Collections.emptyIterator();
    Iterator<KeyStates> whole =
        states.isFull() || ended ? states.take(ended) : Collections.emptyIterator();
    return Iterators.concat(
        Iterators.transform(done, Summary.OfSales::new),
        Iterators.transform(whole, Summary.OfStates::new));
  }
}
