/**
 * How a run that began in format 1 goes on. That format had no business days and no currencies, so
 * its sales are backfilled into the days, and its open windows keep their keys. A run that began
 * later is not affected by anything here. Not offered to other programs.
 */
@NullMarked
package dev.shopwindow.consumer.legacy.internal;

import org.jspecify.annotations.NullMarked;
