package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.archive.internal.BacklogDrafts;
import dev.shopwindow.consumer.archive.internal.RangeDraft;
import java.util.Iterator;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * The end of stage 2: passes all on, and in a backlog copies the sales to the archive's {@link
 * BacklogDrafts}.
 *
 * @param config null if there is no archive
 */
public record ArchiveDrafter(BacklogDrafts.@Nullable DraftConfig config)
    implements Stage<DecodedRecord, DecodedRecord> {
  @Override
  public Iterator<DecodedRecord> apply(Slice slice, Iterator<DecodedRecord> records) {
    return config == null
        ? records
        : config.begin(slice.range()).map(draft -> copiedTo(draft, records)).orElse(records);
  }

  private static Iterator<DecodedRecord> copiedTo(
      RangeDraft draft, Iterator<DecodedRecord> records) {
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> draft.close());
    Iterator<DecodedRecord> passed =
        Iterators.transform(
            records,
            decoded -> {
              if (decoded.item().reading() instanceof Sale sale) {
                draft.add(sale, decoded.place());
              }
              return decoded;
            });
    return Stage.andThen(passed, draft::finish);
  }
}
