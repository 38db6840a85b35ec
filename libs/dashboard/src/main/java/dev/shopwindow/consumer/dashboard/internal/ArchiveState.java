package dev.shopwindow.consumer.dashboard.internal;

import org.jspecify.annotations.Nullable;

/**
 * How the consumer's archive is doing.
 *
 * @param answers false while its storage is away, or hangs
 * @param lag the offsets that it lacks; absent until it has been opened
 */
public record ArchiveState(boolean answers, @Nullable Long lag) {}
