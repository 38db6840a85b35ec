package dev.shopwindow.producer.file.internal;

import dev.shopwindow.common.sale.internal.fields.RecordLimits;

/** How much {@code replay} puts into one record. */
public final class LoadLimits {
  /** Kafka and the consumer take 1 MiB, of which Kafka needs some for the key and the headers. */
  public static final int RECORD_BYTES = 1_000_000;

  public static final int RECORD_SALES = RecordLimits.ITEMS;

  private LoadLimits() {}
}
