/** The options that say how files are read. */
@NullMarked
package dev.shopwindow.producer.file.internal.options;

import org.jspecify.annotations.NullMarked;
