package dev.shopwindow.consumer.job;

import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.store.StartingOffsets;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The consumer's options, checked. */
public record JobConfig(
    Settings settings,
    TopicSetup topicSetup,
    StartingOffsets startingOffsets,
    Duration trigger,
    boolean untilCaughtUp,
    @Nullable Path healthFile) {}
