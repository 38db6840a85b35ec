package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.result.LastRecord;
import dev.shopwindow.consumer.intake.Tally;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** What the stages of one task made beside their output. They add to it as they go. */
public final class TaskResult implements Serializable {
  private final long batch;
  private final String name;
  private final Tally tally;
  private final List<LastRecord> lastRecords = new ArrayList<>();
  private final PendingDeadLetters deadLetters = new PendingDeadLetters();
  private final PackedDays days = new PackedDays();
  private final List<Published> published = new ArrayList<>();

  TaskResult(long batch, String name) {
    this.batch = batch;
    this.name = name;
    this.tally = new Tally(name);
  }

  long batch() {
    return batch;
  }

  String name() {
    return name;
  }

  /** The verdicts that are final. */
  Tally tally() {
    return tally;
  }

  /** The last record of a range, by which the topic is recognised later. */
  List<LastRecord> lastRecords() {
    return lastRecords;
  }

  PendingDeadLetters deadLetters() {
    return deadLetters;
  }

  /** The business days that have changed, and that the task has not published itself. */
  PackedDays days() {
    return days;
  }

  List<Published> published() {
    return published;
  }
}
