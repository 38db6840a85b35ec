/** Holding more results than fit in memory. Not offered to other programs. */
@NullMarked
package dev.shopwindow.consumer.sort.internal;

import org.jspecify.annotations.NullMarked;
