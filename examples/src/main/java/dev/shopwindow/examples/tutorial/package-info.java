/**
 * The steps of docs/tutorial.md. Each is a program on Spark's public API, and takes Kafka's
 * address.
 */
@NullMarked
package dev.shopwindow.examples.tutorial;

import org.jspecify.annotations.NullMarked;
