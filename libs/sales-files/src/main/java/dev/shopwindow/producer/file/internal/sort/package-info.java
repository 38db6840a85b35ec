/** Sorting more values than fit in memory. Not offered to other programs. */
@NullMarked
package dev.shopwindow.producer.file.internal.sort;

import org.jspecify.annotations.NullMarked;
