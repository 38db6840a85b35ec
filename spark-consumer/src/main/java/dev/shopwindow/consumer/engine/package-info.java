/**
 * Starts Spark for the consumer and for reports, in this process or on a cluster. It chooses
 * Spark's settings, waits for a cluster's executors, and checks that they reach Kafka and the data
 * folder. It knows nothing of sales or of the query that runs on it.
 */
@NullMarked
package dev.shopwindow.consumer.engine;

import org.jspecify.annotations.NullMarked;
