/**
 * Writes, filters and joins the archive's Parquet files column by column, without Spark SQL. Not
 * offered to other programs.
 */
@NullMarked
package dev.shopwindow.consumer.archive.internal;

import org.jspecify.annotations.NullMarked;
