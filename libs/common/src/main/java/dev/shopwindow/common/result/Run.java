package dev.shopwindow.common.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One count of a topic, from a new checkpoint until a reset. Restarts continue the same run.
 *
 * @param topicId Kafka's id of the input topic, which changes if the topic is created anew
 * @param startOffsets by partition, the first offset that belongs to the run
 * @param pastWatermarks the watermark delays that it had before that of its settings
 * @param cutover absent from a run of format 1
 * @param daysTopicId Kafka's id of the days topic; absent while the run has none
 * @param shortestRememberIds the least --remember-ids that it has had
 * @param shards the number of tasks over which its state is spread; absent from the JSON if it is 1
 * @param pastClockSkews each --max-clock-skew that it has given up, in the order of their first use
 */
public record Run(
    String id,
    String topic,
    String topicId,
    Settings settings,
    Map<Integer, Long> startOffsets,
    @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<Duration> pastWatermarks,
    @Nullable Cutover cutover,
    @Nullable String daysTopicId,
    @Nullable Duration shortestRememberIds,
    @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = IsOne.class) int shards,
    @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<Duration> pastClockSkews) {
  public Run {
    pastClockSkews = List.copyOf(pastClockSkews);
    Stream.of(id, topic, topicId, settings).forEach(Objects::requireNonNull);
    startOffsets = Collections.unmodifiableMap(new TreeMap<>(startOffsets));
    pastWatermarks = List.copyOf(pastWatermarks);
    // Jackson gives 0 for a number that is absent.
    shards = Math.max(1, shards);
  }

  /**
   * The constructor of release 0.2.0.
   *
   * @deprecated Use the constructor that also takes the number of shards.
   */
  @Deprecated
  public Run(
      String id,
      String topic,
      String topicId,
      Settings settings,
      Map<Integer, Long> startOffsets,
      List<Duration> pastWatermarks,
      @Nullable Cutover cutover,
      @Nullable String daysTopicId,
      @Nullable Duration shortestRememberIds) {
    this(
        id,
        topic,
        topicId,
        settings,
        startOffsets,
        pastWatermarks,
        cutover,
        daysTopicId,
        shortestRememberIds,
        1,
        List.of());
  }

  /**
   * The constructor of release 0.1.0.
   *
   * @deprecated Use {@link #of}.
   */
  @Deprecated
  public Run(
      String id, String topic, String topicId, Settings settings, Map<Integer, Long> startOffsets) {
    this(id, topic, topicId, settings, startOffsets, List.of(), null, null, null, 1, List.of());
  }

  /** A run that has just begun, with one shard. */
  public static Run of(
      String id, String topic, String topicId, Settings settings, Map<Integer, Long> startOffsets) {
    return new Run(
        id, topic, topicId, settings, startOffsets, List.of(), null, null, null, 1, List.of());
  }

  /** Only for a run that has no state yet, since a shop's shard depends on this number. */
  public Run withShards(int count) {
    return new Run(
        id,
        topic,
        topicId,
        settings,
        startOffsets,
        pastWatermarks,
        cutover,
        daysTopicId,
        shortestRememberIds,
        count,
        pastClockSkews);
  }

  /** This run, going on with another watermark delay. */
  public Run withWatermark(Duration delay) {
    List<Duration> past = watermarks().stream().filter(each -> !each.equals(delay)).toList();
    return new Run(
        id,
        topic,
        topicId,
        settings.withWatermark(delay),
        startOffsets,
        past,
        cutover,
        daysTopicId,
        shortestRememberIds,
        shards,
        pastClockSkews);
  }

  /** This run, going on with another --max-clock-skew. */
  public Run withClockSkew(Duration skew) {
    return new Run(
        id,
        topic,
        topicId,
        settings.withClockSkew(skew),
        startOffsets,
        pastWatermarks,
        cutover,
        daysTopicId,
        shortestRememberIds,
        shards,
        clockSkews());
  }

  /** Each --max-clock-skew under which it may have judged a sale. It began with the first. */
  public List<Duration> clockSkews() {
    return Stream.concat(pastClockSkews.stream(), Stream.of(settings.maxClockSkew()))
        .distinct()
        .toList();
  }

  public Run withTopicId(String kafkaId) {
    return new Run(
        id,
        topic,
        kafkaId,
        settings,
        startOffsets,
        pastWatermarks,
        cutover,
        daysTopicId,
        shortestRememberIds,
        shards,
        pastClockSkews);
  }

  /** This run from its cutover on, with this days topic and this --remember-ids. */
  public Run continued(Cutover at, @Nullable String daysId, Duration rememberIds) {
    Duration shortest =
        Collections.min(
            List.of(rememberIds, Objects.requireNonNullElse(shortestRememberIds, rememberIds)));
    return new Run(
        id,
        topic,
        topicId,
        settings,
        startOffsets,
        pastWatermarks,
        at,
        daysId,
        shortest,
        shards,
        pastClockSkews);
  }

  /** Each watermark delay under which it may have published, shortest first. */
  public List<Duration> watermarks() {
    return Stream.concat(pastWatermarks.stream(), Stream.of(settings.watermark()))
        .sorted()
        .toList();
  }

  /** Jackson leaves out a value that its filter equals. */
  private record IsOne() {
    @Override
    public boolean equals(@Nullable Object value) {
      return Integer.valueOf(1).equals(value);
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }
}
