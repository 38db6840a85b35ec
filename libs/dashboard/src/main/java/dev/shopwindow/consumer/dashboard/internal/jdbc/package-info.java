/** The command of the JDBC sink, which serves its own health and metrics. */
@NullMarked
package dev.shopwindow.consumer.dashboard.internal.jdbc;

import org.jspecify.annotations.NullMarked;
