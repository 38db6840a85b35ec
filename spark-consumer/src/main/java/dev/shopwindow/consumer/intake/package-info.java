/** Gives each input record its verdict, inside Spark's tasks and before the aggregation. */
@NullMarked
package dev.shopwindow.consumer.intake;

import org.jspecify.annotations.NullMarked;
