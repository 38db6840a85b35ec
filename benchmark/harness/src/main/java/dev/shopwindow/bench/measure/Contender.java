package dev.shopwindow.bench.measure;

import java.util.Locale;

/** Shopwindow and its peers. */
public enum Contender {
  SHOPWINDOW("Shopwindow"),
  /** The checkout that {@code --baseline} names. */
  BASELINE("The baseline"),
  NO_TRIGGER("Shopwindow with `--trigger 0s`"),
  TEXTBOOK("Textbook Spark query"),
  REAL_TIME("Spark's real-time mode"),
  STREAMS("Kafka Streams"),
  FLINK("Flink with Jackson"),
  FLINK_DECODER("Flink with Shopwindow's decoder"),
  FLINK_SQL("Flink SQL on RocksDB"),
  FLINK_SQL_HEAP("Flink SQL on the heap"),
  COUNTER("Plain consumer that only counts");

  final String title;

  Contender(String title) {
    this.title = title;
  }

  /** As {@code --only} takes it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
