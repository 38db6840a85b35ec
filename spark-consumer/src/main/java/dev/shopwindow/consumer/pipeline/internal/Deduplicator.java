package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.consumer.shard.internal.Fingerprints;
import dev.shopwindow.consumer.shard.internal.SeenIds;
import dev.shopwindow.consumer.window.PartialSum;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Stage 6, deduplicate: gives each sale with an id its final verdict, from its fingerprint alone. A
 * duplicate that was summed is retracted, and a late sale that is no duplicate is summed now. Both
 * need a dead letter, which the {@link DeadLetterFetcher} writes.
 */
record Deduplicator() implements Stage<Summary, PartialSum> {
  @Override
  public Iterator<PartialSum> apply(StageContext context, Iterator<Summary> summaries) {
    BatchContext batch = context.batch();
    SeenIds seen = new SeenIds(context.shard().store());
    Iterator<PartialSum> sums =
        Iterators.concat(
            Iterators.transform(
                summaries,
                summary -> {
                  context.recordsRead().accept(1);
                  return summary instanceof Summary.OfIds ids
                      ? corrections(ids.fingerprints(), seen, context.result())
                      : Iterators.singletonIterator(((Summary.OfSales) summary).sum());
                }));
    return Stage.andThen(
        sums, () -> seen.age(batch.limits().plannedAt(), batch.policy().rememberIds()));
  }

  /** Returns what the sums still need for these sales. */
  private static Iterator<PartialSum> corrections(
      Fingerprints sales, SeenIds seen, TaskResult result) {
    List<PartialSum> corrections = new ArrayList<>();
    long counted = sales.size();
    long retractions = sales.retractions();
    SeenIds.Admission found = seen.admit(sales);
    if (found.reusedId() >= 0 && result.tally().reusedId().isEmpty()) {
      Fingerprints.Entry sale = sales.entry(found.reusedId());
      result.tally().addReusedId(sale.sum().shopId(), sale.place());
    }
    for (Fingerprints.Entry sale : sales.exceptions(found.duplicates())) {
      counted--;
      retractions -= sale.sum().count() < 0 ? 1 : 0;
      if (!sale.duplicate()) {
        result.deadLetters().late().add(sale.place());
        corrections.add(sale.sum());
      } else {
        result.deadLetters().duplicates().add(sale.place());
        if (!sale.late()) {
          corrections.add(sale.sum().retracted());
        }
      }
    }
    result.tally().addCounted(counted, retractions);
    return corrections.iterator();
  }
}
