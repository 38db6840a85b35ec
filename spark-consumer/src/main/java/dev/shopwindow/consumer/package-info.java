/** The consumer's commands. Only {@code consume} starts Spark. */
@NullMarked
package dev.shopwindow.consumer;

import org.jspecify.annotations.NullMarked;
