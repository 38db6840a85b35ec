/** The command of the JDBC sink, and its health and metrics. Not offered to other programs. */
@NullMarked
package dev.shopwindow.consumer.dashboard.internal;

import org.jspecify.annotations.NullMarked;
