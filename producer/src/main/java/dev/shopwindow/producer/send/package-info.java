/** Getting sales onto the input topic, in order and without loss. */
@NullMarked
package dev.shopwindow.producer.send;

import org.jspecify.annotations.NullMarked;
