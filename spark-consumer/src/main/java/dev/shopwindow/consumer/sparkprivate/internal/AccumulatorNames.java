package dev.shopwindow.consumer.sparkprivate.internal;

/** The names under which tasks register accumulators that the driver's listeners look for. */
public final class AccumulatorNames {
  /** Counts the records that a task of a micro-batch has read from Kafka so far. */
  public static final String RECORDS_READ = "shopwindow.recordsRead";

  private AccumulatorNames() {}
}
