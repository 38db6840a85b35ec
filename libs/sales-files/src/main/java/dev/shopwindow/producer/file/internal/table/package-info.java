/** Finds the tables in a file, whatever its format. */
@NullMarked
package dev.shopwindow.producer.file.internal.table;

import org.jspecify.annotations.NullMarked;
