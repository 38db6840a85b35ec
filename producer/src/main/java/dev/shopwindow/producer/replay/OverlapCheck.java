package dev.shopwindow.producer.replay;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.DaysTopic;
import dev.shopwindow.common.kafka.Right;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.internal.RunDecoder;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.producer.file.SalesFiles;
import dev.shopwindow.producer.file.input.Scratch;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Reads what an {@link Overlap} needs from Kafka: the days, and the newest records of the input. It
 * does without a topic that the account may not read.
 */
final class OverlapCheck {
  /** It reads this many of the newest records, and two more for each sale of the load. */
  private static final long RECORDS = 100_000;

  /** It reads each topic for this long at most, and a second more for each 50,000 sales. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  private static final Duration USUAL_MEMORY_OF_IDS = Duration.ofDays(7);

  /** Ends the reading of a topic. */
  private static final class OutOfTime extends RuntimeException {
    OutOfTime() {
      super(null, null, false, false);
    }
  }

  private final Cluster cluster;
  private final Optional<Run> run;
  private final Terminal terminal;

  OverlapCheck(Cluster cluster, Optional<Progress> consumer, Terminal terminal) {
    this.cluster = cluster;
    this.run = consumer.map(Progress::run);
    this.terminal = terminal;
  }

  List<String> warningsOf(SalesFiles load, ZoneId zone) {
    long sales = load.books().sales();
    if (sales == 0) {
      return List.of();
    }
    ZoneId ofTheRun = run.map(known -> known.settings().zone()).orElse(zone);
    Duration idMemory = run.map(Run::shortestRememberIds).orElse(USUAL_MEMORY_OF_IDS);
    Duration limit = TIME_LIMIT.plusSeconds(sales / 50_000);
    try (Scratch scratch = new Scratch()) {
      Overlap overlap = new Overlap(load, ofTheRun, Instant.now().minus(idMemory), scratch);
      run.ifPresent(known -> readDays(known, overlap, limit));
      boolean hasSeenAll = readInput(overlap, ofTheRun, RECORDS + 2 * sales, limit);
      return overlap.warnings(hasSeenAll, terminal.stop());
    } catch (Failure e) {
      terminal.say("This load was not compared with the sales on the topic. " + e.getMessage());
      return List.of();
    }
  }

  private void readDays(Run known, Overlap overlap, Duration limit) {
    if (!new DaysTopic(cluster).allows(Right.READ)) {
      return;
    }
    String topic = cluster.topics().days();
    Map<String, DayTotal> days = new HashMap<>();
    read(
        topic,
        Offsets.earliest(cluster, topic),
        Offsets.latest(cluster, topic),
        limit,
        record ->
            Json.read(record.value(), DayTotal.class)
                .filter(day -> known.id().equals(day.runId()) && overlap.concerns(day))
                .ifPresent(day -> days.merge(day.key(), day, DayTotal::newer)));
    days.values().forEach(overlap::add);
  }

  /** Returns whether it has read every record of the run. */
  private boolean readInput(Overlap overlap, ZoneId zone, long records, Duration limit) {
    String topic = cluster.topics().input();
    if (!Right.areGranted(cluster, topic, Right.READ)) {
      return false;
    }
    Offsets begin = run.map(Offsets::startOf).orElse(Offsets.NONE);
    Offsets until = Offsets.latest(cluster, topic);
    Offsets from = startOfNewest(records, begin.max(Offsets.earliest(cluster, topic)), until);
    Function<ConsumerRecord<byte[], byte[]>, List<Item>> decoder =
        run.isPresent()
            ? new RunDecoder(run.get().settings(), run.get().cutover())::decode
            : new SaleDecoder(zone)::decodeAll;
    Duration skew =
        run.map(known -> known.settings().maxClockSkew())
            .orElse(Settings.defaultSkewFor(Settings.DEFAULT_WATERMARK));
    boolean inTime =
        read(
            topic,
            from,
            until,
            limit,
            record -> overlap.add(record, notFromTheFuture(decoder.apply(record), record, skew)));
    return inTime && from.partitionsAheadOf(begin).isEmpty();
  }

  /** A wrong zone often gets a whole load rejected, and then the right one adds to nothing. */
  private static List<Item> notFromTheFuture(
      List<Item> items, ConsumerRecord<byte[], byte[]> record, Duration skew) {
    Instant latest = Instant.ofEpochMilli(record.timestamp()).plus(skew);
    Predicate<Item> isAhead =
        item -> item.reading() instanceof Sale sale && sale.transactionTimestamp().isAfter(latest);
    return record.timestamp() < 0 ? items : items.stream().filter(isAhead.negate()).toList();
  }

  /** Shares a number of records among the partitions. What a short one leaves goes to the rest. */
  static Offsets startOfNewest(long records, Offsets earliest, Offsets end) {
    ToLongFunction<Integer> size = each -> Math.max(0, end.at(each) - earliest.at(each));
    Map<Integer, Long> starts = new HashMap<>();
    long left = records;
    for (int partition :
        end.partitions().stream().sorted(Comparator.comparingLong(size)).toList()) {
      long share =
          Math.min(size.applyAsLong(partition), left / (end.partitions().size() - starts.size()));
      starts.put(partition, end.at(partition) - share);
      left -= share;
    }
    return new Offsets(starts);
  }

  /** Returns whether it came to the end. */
  private boolean read(
      String topic,
      Offsets from,
      Offsets until,
      Duration limit,
      Consumer<ConsumerRecord<byte[], byte[]>> action) {
    long start = System.nanoTime();
    try {
      new TopicReader(cluster)
          .read(
              topic,
              from.asMap(),
              until.asMap(),
              record -> {
                if (terminal.stop().isRaised() || System.nanoTime() - start > limit.toNanos()) {
                  throw new OutOfTime();
                }
                action.accept(record);
              });
      return true;
    } catch (OutOfTime enough) {
      return false;
    }
  }
}
