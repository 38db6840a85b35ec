package dev.shopwindow.consumer.log;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.intake.Tally;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a batch into text, for a screen or for an event of the JSON log. */
sealed interface BatchLayout permits EventLayout, ScreenLayout {
  /**
   * What the log says once, and not for each batch.
   *
   * @param mainReason the reason for which most of the batch is rejected, if that needs advice
   * @param closedUpTo the end of the newest closed window, if this batch has closed it
   */
  record News(Rejection.@Nullable Reason mainReason, @Nullable Instant closedUpTo) {}

  /** The lines of a batch. There are none if nothing happened in it. */
  List<String> lines(BatchReport batch, News news, Instant now);

  /** The number of a batch and its counts, with which each layout begins. */
  static String headline(Progress progress) {
    Counts counts = progress.batchCounts();
    return "Batch %s  %s read  %s counted  %s late  %s rejected  lag %s"
        .formatted(
            progress.batch(),
            Figures.count(counts.read()),
            Figures.count(counts.counted()),
            Figures.count(counts.late()),
            Figures.count(counts.rejected()),
            Figures.count(progress.lag()));
  }

  /** What keys and filters have done, each under a label of ten columns. None of it is a fault. */
  static Map<String, String> changes(Tally tally) {
    Counts counts = tally.counts();
    Map<String, String> notes = new LinkedHashMap<>();
    if (counts.changes().retracted() > 0) {
      notes.put(
          "changed   ",
          "%s replaced, %s taken back"
              .formatted(
                  Figures.count(counts.changes().replaced(), "earlier sale"),
                  Figures.count(counts.changes().takenBack())));
    }
    tally
        .filteredExample()
        .ifPresent(
            example ->
                notes.put(
                    "filtered  ",
                    "%s with no sale to count, such as one where %s"
                        .formatted(
                            Figures.count(counts.filtered(), "record"), Printable.of(example))));
    return notes;
  }
}
