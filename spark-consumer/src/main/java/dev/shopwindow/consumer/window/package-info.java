/** The aggregation, and the windows that it uses. */
@NullMarked
package dev.shopwindow.consumer.window;

import org.jspecify.annotations.NullMarked;
