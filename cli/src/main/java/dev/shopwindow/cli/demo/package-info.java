/** The broker, the producer and the consumer in one process. */
@NullMarked
package dev.shopwindow.cli.demo;

import org.jspecify.annotations.NullMarked;
