/** The consumer's log, which is its main screen. */
@NullMarked
package dev.shopwindow.consumer.log;

import org.jspecify.annotations.NullMarked;
