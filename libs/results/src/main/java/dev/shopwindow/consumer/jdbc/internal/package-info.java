/**
 * The totals and the business days in PostgreSQL, MySQL or MariaDB. {@link JdbcSink} is the loop.
 * Not offered to other programs.
 */
@NullMarked
package dev.shopwindow.consumer.jdbc.internal;

import org.jspecify.annotations.NullMarked;
