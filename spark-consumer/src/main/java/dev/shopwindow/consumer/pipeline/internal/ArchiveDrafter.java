package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.consumer.archive.internal.BacklogDrafts;
import dev.shopwindow.consumer.archive.internal.RangeDraft;
import java.util.Iterator;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Part of stage 3: passes all verdicts on, and in a backlog copies the sales that are not rejected
 * to the archive's {@link BacklogDrafts}.
 *
 * @param config null if there is no archive
 */
public record ArchiveDrafter(BacklogDrafts.@Nullable DraftConfig config)
    implements Stage<Verdict, Verdict> {
  @Override
  public Iterator<Verdict> apply(StageContext context, Iterator<Verdict> verdicts) {
    return config == null
        ? verdicts
        : config.begin(context.range()).map(draft -> copiedTo(draft, verdicts)).orElse(verdicts);
  }

  private static Iterator<Verdict> copiedTo(RangeDraft draft, Iterator<Verdict> verdicts) {
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> draft.close());
    Iterator<Verdict> passed =
        Iterators.transform(
            verdicts,
            verdict -> {
              if (verdict instanceof Verdict.Counted counted) {
                draft.add(counted.sale(), counted.place());
              } else if (verdict instanceof Verdict.Provisional each) {
                draft.add(each.sale(), each.decoded().place());
              } else if (verdict instanceof Verdict.Keyed each) {
                each.sale().ifPresent(sale -> draft.add(sale, each.decoded().place()));
              } else if (verdict instanceof Verdict.Late late) {
                draft.add(late.late().sale(), late.place());
              }
              return verdict;
            });
    return Stage.andThen(passed, draft::finish);
  }
}
