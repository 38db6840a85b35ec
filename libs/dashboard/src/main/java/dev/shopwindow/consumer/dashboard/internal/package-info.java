/** What the job and the dashboard tell each other, and the format of metrics. */
@NullMarked
package dev.shopwindow.consumer.dashboard.internal;

import org.jspecify.annotations.NullMarked;
