/** Writing to the output topics. */
@NullMarked
package dev.shopwindow.consumer.publish;

import org.jspecify.annotations.NullMarked;
