package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.consumer.log.Highlights;
import java.io.Serializable;

/**
 * What a task has published itself.
 *
 * @param totalsEnd the offsets after its records on the totals topic
 * @param excerpt the part of it that the log may show
 */
public record Published(Offsets totalsEnd, Offsets daysEnd, Highlights.Excerpt excerpt)
    implements Serializable {}
