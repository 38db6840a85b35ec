package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.consumer.intake.Tally;
import java.util.Iterator;

/**
 * The end of stage 3: publishes late and rejected records to their dead-letter topics, counts the
 * final verdicts, and passes on those of sales.
 */
public record VerdictRouter(DeadLetterTopics topics) implements Stage<Verdict, Verdict> {
  @Override
  public Iterator<Verdict> apply(StageContext context, Iterator<Verdict> verdicts) {
    Tally tally = context.result().tally();
    DeadLetterTopics.Sender sender = topics.open();
    // The micro-batch must not commit before Kafka has its dead letters.
    return Stage.andThen(
        Iterators.filter(verdicts, verdict -> route(verdict, tally, sender)),
        () -> tally.addShortened(sender.confirm()));
  }

  /**
   * Says whether the verdict goes on. A late sale does: Spark drops it from the closed windows, and
   * adds it to any open ones.
   */
  private static boolean route(Verdict verdict, Tally tally, DeadLetterTopics.Sender sender) {
    if (verdict instanceof Verdict.Counted counted) {
      tally.addCounted(counted.sale().retraction());
    } else if (verdict instanceof Verdict.Late late) {
      tally.add(late.late());
      sender.send(late.late());
    } else if (verdict instanceof Verdict.Rejected rejected) {
      tally.add(rejected.rejected());
      sender.send(rejected.rejected());
      return false;
    }
    return true;
  }
}
