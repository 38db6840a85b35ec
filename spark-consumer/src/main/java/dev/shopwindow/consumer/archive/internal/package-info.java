/** A backlog's Parquet, written in the pass that totals it. Not offered to other programs. */
@NullMarked
package dev.shopwindow.consumer.archive.internal;

import org.jspecify.annotations.NullMarked;
