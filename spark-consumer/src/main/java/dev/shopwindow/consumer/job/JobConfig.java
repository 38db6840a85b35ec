package dev.shopwindow.consumer.job;

import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.dashboard.DashboardConfig;
import dev.shopwindow.consumer.job.internal.WindowStore;
import dev.shopwindow.consumer.shops.ShopDirectory;
import dev.shopwindow.consumer.store.StartingOffsets;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The consumer's options, checked.
 *
 * @param trigger null to let the traffic decide
 * @param archiveTrigger null if there is to be no archive
 * @param consumerGroup where offsets are committed, for Kafka's tools to show the lag
 * @param stateStore null for the checkpoint's, or else the heap
 */
public record JobConfig(
    Settings settings,
    TopicSetup topicSetup,
    StartingOffsets startingOffsets,
    @Nullable Duration trigger,
    boolean untilCaughtUp,
    @Nullable Path healthFile,
    @Nullable Duration archiveTrigger,
    ShopDirectory shops,
    DashboardConfig dashboard,
    String consumerGroup,
    TillConfig tills,
    @Nullable WindowStore stateStore) {

  public JobConfig(
      Settings settings,
      TopicSetup topicSetup,
      StartingOffsets startingOffsets,
      @Nullable Duration trigger,
      boolean untilCaughtUp,
      @Nullable Path healthFile,
      @Nullable Duration archiveTrigger,
      ShopDirectory shops,
      DashboardConfig dashboard,
      String consumerGroup,
      TillConfig tills) {
    this(
        settings,
        topicSetup,
        startingOffsets,
        trigger,
        untilCaughtUp,
        healthFile,
        archiveTrigger,
        shops,
        dashboard,
        consumerGroup,
        tills,
        null);
  }

  public JobConfig(
      Settings settings,
      TopicSetup topicSetup,
      StartingOffsets startingOffsets,
      @Nullable Duration trigger,
      boolean untilCaughtUp,
      @Nullable Path healthFile,
      @Nullable Duration archiveTrigger,
      ShopDirectory shops,
      DashboardConfig dashboard,
      String consumerGroup) {
    this(
        settings,
        topicSetup,
        startingOffsets,
        trigger,
        untilCaughtUp,
        healthFile,
        archiveTrigger,
        shops,
        dashboard,
        consumerGroup,
        TillConfig.DEFAULT);
  }
}
