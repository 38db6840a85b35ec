/** The running consumer: Spark, the query, and what keeps them going. */
@NullMarked
package dev.shopwindow.consumer.job;

import org.jspecify.annotations.NullMarked;
