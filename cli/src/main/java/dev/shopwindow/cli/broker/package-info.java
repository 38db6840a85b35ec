/** The real Kafka broker, inside this process. */
@NullMarked
package dev.shopwindow.cli.broker;

import org.jspecify.annotations.NullMarked;
