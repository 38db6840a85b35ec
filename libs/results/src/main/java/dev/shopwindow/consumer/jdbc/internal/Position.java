package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import java.util.Map;

/**
 * How far one table has followed a run. It is stored in the same transaction as the rows.
 *
 * @param inputEnds the sales before these offsets of the input are in the table
 * @param next by the id of an output topic, where to read on
 * @param past what else is in the table
 */
record Position(
    Run run,
    long batch,
    Map<Integer, Long> inputEnds,
    Map<String, Map<Integer, Long>> next,
    Past past) {
  /** The rows that earlier runs have left. */
  enum Past {
    NONE,
    /** They have none of this run's sales. */
    APART,
    /** This run's first batch counts some of their sales again. */
    RECOUNTED,
    /** The same, and in other windows, days or shops, so the two cannot be merged. */
    RECOUNTED_OTHERWISE,
    /** Some rows are of batches that Kafka has lost, so the run cannot be followed any more. */
    AHEAD_OF_KAFKA
  }

  static Position atStartOf(Run run, Past past) {
    return new Position(run, -1, run.startOffsets(), Map.of(), past);
  }

  /**
   * Where a table goes on when a reset has begun another run. With no past, its rows are to be
   * deleted.
   */
  Position afterReset(Run recount, boolean hasWindows) {
    boolean sameInput = recount.topicId().equals(run.topicId());
    Offsets start = Offsets.startOf(recount);
    if (sameInput && past == Past.NONE && start.partitionsAheadOf(Offsets.startOf(run)).isEmpty()) {
      return atStartOf(recount, Past.NONE);
    }
    if (!sameInput || new Offsets(inputEnds).partitionsAheadOf(start).isEmpty()) {
      return atStartOf(recount, Past.APART);
    }
    Settings then = run.settings();
    Settings now = recount.settings();
    // Format 1 put all sales under no currency.
    boolean sameRules =
        past != Past.AHEAD_OF_KAFKA
            && run.cutover() != null
            && new Offsets(run.cutover().offsets()).partitionsAheadOf(start).isEmpty();
    boolean sameRows =
        sameRules
            && then.mapping().equals(now.mapping())
            && then.zone().normalized().equals(now.zone().normalized())
            && (!hasWindows
                || (then.window().equals(now.window()) && then.slide().equals(now.slide())));
    return atStartOf(recount, sameRows ? Past.RECOUNTED : Past.RECOUNTED_OTHERWISE);
  }

  /** The recount is in a run's first batch. Only in append mode may its windows come later. */
  boolean isRecounting(boolean mayComeLater) {
    return (batch < 0 || mayComeLater)
        && (past == Past.RECOUNTED || past == Past.RECOUNTED_OTHERWISE);
  }

  /**
   * As after Kafka was restored from a backup. Its later batches would have the same numbers, and
   * other sales.
   */
  boolean isAheadOf(Progress newest) {
    return past == Past.AHEAD_OF_KAFKA
        || batch > newest.batch()
        || !new Offsets(inputEnds).partitionsAheadOf(Offsets.endOf(newest)).isEmpty();
  }
}
