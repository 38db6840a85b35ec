package dev.shopwindow.consumer.archive.internal;

import java.io.Serializable;

/**
 * Where a Parquet row group of one day's sales is, and the lowest and highest Kafka offset in it.
 *
 * @param day the name of the day's folder
 * @param index its position in the file, from 0
 */
public record RowGroup(String day, String file, int index, long firstOffset, long lastOffset)
    implements Serializable {}
