package dev.shopwindow.consumer.job;

import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.dashboard.DashboardConfig;
import dev.shopwindow.consumer.job.internal.WindowStore;
import dev.shopwindow.consumer.shops.ShopDirectory;
import dev.shopwindow.consumer.store.StartingOffsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The consumer's options, checked.
 *
 * @param trigger null to let the traffic decide
 * @param archiveTrigger null if there is to be no archive
 * @param consumerGroup where offsets are committed, for Kafka's tools to show the lag
 * @param color whether the log has colours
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
    StateConfig state,
    boolean color) {

  /**
   * A constructor of release 0.2.0.
   *
   * @deprecated Use the canonical constructor, which takes a {@link StateConfig}.
   */
  @Deprecated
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
      TillConfig tills,
      @Nullable WindowStore stateStore) {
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
        new StateConfig(
            tills.rememberIds(), tills.dayStart(), OptionalInt.empty(), stateStore, false),
        false);
  }

  /**
   * A constructor of release 0.2.0.
   *
   * @deprecated Use the canonical constructor, which takes a {@link StateConfig}.
   */
  @Deprecated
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

  /**
   * The constructor of release 0.1.0.
   *
   * @deprecated Use the canonical constructor, which takes a {@link StateConfig}.
   */
  @Deprecated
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
        StateConfig.DEFAULT,
        false);
  }

  /**
   * How long ids are remembered, and when a day begins.
   *
   * @deprecated Use {@link #state}.
   */
  @Deprecated
  public TillConfig tills() {
    return new TillConfig(state.rememberIds(), state.dayStart());
  }

  /**
   * The state store that was asked for, or null.
   *
   * @deprecated Its type is internal, and only the job needs it.
   */
  @Deprecated
  public @Nullable WindowStore stateStore() {
    return state.windowStore();
  }
}
