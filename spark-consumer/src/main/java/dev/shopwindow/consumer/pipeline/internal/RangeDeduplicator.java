package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.consumer.shard.internal.RecentFingerprints;
import java.util.Iterator;

/**
 * Part of stage 3: rejects a sale whose original is earlier in the same range. A till usually
 * resends at once, so this finds most duplicates while their records are still at hand. It is only
 * a shortcut, since the {@link Deduplicator} gives the same verdict on those that it misses.
 */
record RangeDeduplicator() implements Stage<Verdict, Verdict> {
  @Override
  public Iterator<Verdict> apply(StageContext context, Iterator<Verdict> verdicts) {
    RecentFingerprints seen = new RecentFingerprints();
    return Iterators.transform(
        verdicts,
        verdict ->
            verdict instanceof Verdict.Provisional sale
                    && !seen.add(sale.fingerprint(), sale.sale().transactionTimestamp())
                ? Verdict.duplicate(sale.decoded())
                : verdict);
  }
}
