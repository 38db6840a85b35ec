package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.at;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Changes;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.e2e.RandomTraffic.Sent;
import dev.shopwindow.e2e.ReferenceModel.Received;
import dev.shopwindow.e2e.ReferenceModel.Takings;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sends random traffic to the real job, and holds all its results against the model's. */
final class ModelledRun {
  static final int ROUNDS = 12;

  private final Rig rig;
  private final OutputMode mode;
  private final ReferenceModel model;
  private final String[] options;
  private final Map<Integer, List<Sent>> sentByPartition = new HashMap<>();

  ModelledRun(Rig rig, OutputMode mode, int window, int slide, int shards) {
    this.rig = rig;
    this.mode = mode;
    this.model = new ReferenceModel(window, slide, mode);
    this.options =
        new String[] {
          "--output-mode=" + mode,
          "--window=" + window + "s",
          "--slide=" + slide + "s",
          "--day-start=09:10",
          "--shards=" + shards
        };
  }

  /** The consumer runs meanwhile, and is stopped or crashes at random. */
  void play(long seed, IntConsumer afterSendingRound) {
    Random random = new Random(seed);
    RandomTraffic traffic = new RandomTraffic(random);
    AtomicBoolean crash = new AtomicBoolean();
    Consumer<String> crashBeforeCommit =
        text -> {
          if (text.startsWith("Batch ") && crash.getAndSet(false)) {
            throw new IllegalStateException("crash");
          }
        };
    Running consumer = start(crashBeforeCommit);
    for (int round = 0; round < ROUNDS; round++) {
      int event = random.nextInt(6);
      crash.set(event == 0);
      send(traffic.round(at("09:00").plusSeconds(120L * round)), record -> null);
      afterSendingRound.accept(round);
      if (event == 0) {
        consumer.awaitEnd().assertRefused("crash");
      } else if (event == 1) {
        consumer.stop().assertOk();
      } else if (event < 5) {
        consumer.await(rig::isCaughtUp);
      }
      if (!consumer.isRunning()) {
        consumer = start(crashBeforeCommit);
      }
    }
    consumer.stop().assertOk();
    rig.consume(options).assertOk();
  }

  Running start(Consumer<String> onOutput) {
    return rig.start(onOutput, Rig.with(options, "consume"));
  }

  void send(List<Sent> records, Function<Sent, Long> timestamps) {
    List<ProducerRecord<byte[], byte[]>> all = new ArrayList<>();
    for (Sent each : records) {
      sentByPartition.computeIfAbsent(each.partition(), unused -> new ArrayList<>()).add(each);
      all.add(
          new ProducerRecord<>(
              rig.topics.input(), each.partition(), timestamps.apply(each), null, each.value()));
    }
    rig.cluster();
    rig.publish(all);
  }

  /** Returns the model, which has then seen all records. */
  ReferenceModel assertMatchesTheModel() {
    batches().forEach(model::batch);
    assertThat(takings(rig.totals(), total -> "@" + total.windowStart().getEpochSecond()))
        .isEqualTo(model.published());
    assertThat(
            rig.days().stream()
                .collect(
                    Collectors.toMap(
                        day -> day.shopId() + "@" + day.day().toEpochDay() + "@" + day.currency(),
                        day -> new Takings(day.totalCost(), day.count()))))
        .isEqualTo(model.days);
    assertThat(rig.late())
        .map(LateSale::key)
        .containsExactlyInAnyOrderElementsOf(Sets.union(model.late, model.lateRetractions));
    assertThat(
            rig.rejected().stream()
                .collect(Collectors.toMap(RejectedRecord::key, ModelledRun::reasonOf)))
        .isEqualTo(model.rejected);
    assertThat(rig.progress().orElseThrow().counts()).isEqualTo(countsOfTheModel());
    assertThat(rig.run("audit").assertOk().out().lines())
        .filteredOn(line -> line.startsWith("Not checked"))
        .allMatch(line -> line.contains("in append mode"));
    return model;
  }

  /** A seed that leaves a rule out would test less than it seems to. */
  void assertHasMetEveryRule() {
    assertThat(model.rejected.values())
        .contains("broken", "future", "duplicate", "outdated", "filtered");
    assertThat(List.of(model.replaced, model.takenBack)).doesNotContain(0L);
    assertThat(List.of(model.late, model.lateRetractions))
        .allMatch(late -> late.isEmpty() == (mode == OutputMode.COMPLETE));
  }

  /** By the shop, what {@code when} gives, and the currency. */
  static Map<String, Takings> takings(List<Total> totals, Function<Total, String> when) {
    return totals.stream()
        .filter(Total::holdsAnything)
        .collect(
            Collectors.toMap(
                total -> total.shopId() + when.apply(total) + "@" + total.currency(),
                total -> new Takings(total.totalCost(), total.count()),
                Takings::plus));
  }

  private Counts countsOfTheModel() {
    int late = model.late.size();
    int rejected = model.rejected.size();
    return new Counts(
        model.read,
        model.read - late - rejected,
        late,
        rejected,
        0,
        Collections.frequency(model.rejected.values(), "filtered"),
        new Changes(model.replaced, model.takenBack, model.removals));
  }

  private static String reasonOf(RejectedRecord record) {
    return switch (record.reason()) {
      case FUTURE, DUPLICATE, OUTDATED, FILTERED -> record.reason().toString();
      default -> "broken";
    };
  }

  /** The model is told only where Spark cut the batches, and Kafka's timestamps. */
  private List<List<Received>> batches() {
    List<Received> left = new ArrayList<>();
    new TopicReader(rig.cluster())
        .readAll(
            rig.topics.input(),
            record -> {
              Sent sent = sentByPartition.get(record.partition()).get((int) record.offset());
              left.add(new Received(sent, record.offset(), record.timestamp()));
            });
    left.sort(Comparator.comparing(record -> record.sent().partition()));
    Map<Long, Offsets> ends = new TreeMap<>();
    rig.published(rig.topics.progress(), Progress.class)
        .forEach(each -> ends.put(each.batch(), Offsets.endOf(each)));
    List<List<Received>> batches = new ArrayList<>();
    for (Offsets end : ends.values()) {
      List<Received> batch =
          left.stream().filter(each -> end.isPast(each.sent().partition(), each.offset())).toList();
      left.removeAll(batch);
      batches.add(batch);
    }
    assertThat(left).isEmpty();
    return batches;
  }
}
