package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.Data;
import net.jqwik.api.ForAll;
import net.jqwik.api.FromData;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tuple;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Random mixes of records, in random batches, with stops and crashes, against a plain model. */
class RandomTrafficTest {
  private static final int ROUNDS = 12;

  private final Map<String, Optional<Sale>> sent = new HashMap<>();
  private final List<Sale> sound = new ArrayList<>();
  private final long[] nextOffset = new long[4];

  @Data
  Iterable<Tuple.Tuple5<Long, OutputMode, Integer, Integer, Integer>> runs() {
    return List.of(
        Tuple.of(1L, OutputMode.UPDATE, 60, 60, 1),
        Tuple.of(2L, OutputMode.UPDATE, 100, 30, 1),
        Tuple.of(3L, OutputMode.APPEND, 120, 60, 1),
        Tuple.of(4L, OutputMode.COMPLETE, 60, 60, 1),
        Tuple.of(5L, OutputMode.UPDATE, 100, 30, 4),
        Tuple.of(6L, OutputMode.APPEND, 120, 60, 4));
  }

  @Property(shrinking = ShrinkingMode.OFF, afterFailure = AfterFailureMode.RANDOM_SEED)
  @FromData("runs")
  void givesWhatTheModelGives(
      @ForAll long seed,
      @ForAll OutputMode mode,
      @ForAll int window,
      @ForAll int slide,
      @ForAll int shards)
      throws IOException {
    sent.clear();
    sound.clear();
    Arrays.fill(nextOffset, 0);
    String[] options = {
      "--output-mode",
      mode.toString(),
      "--window",
      window + "s",
      "--slide",
      slide + "s",
      "--day-start=09:10",
      "--shards=" + shards
    };
    try (Rig rig = new Rig()) {
      play(rig, new Random(seed), options);
      rig.consume(options).assertOk();

      ReferenceModel model = new ReferenceModel(window, slide, mode);
      batchesOf(rig).forEach(model::batch);
      assertThat(model.repeats).isNotEmpty().hasSizeLessThan(model.rejected.size());
      assertThat(model.late.isEmpty()).isEqualTo(mode == OutputMode.COMPLETE);
      assertMatches(rig, model);
    }
  }

  private void play(Rig rig, Random random, String[] options) {
    AtomicBoolean crash = new AtomicBoolean();
    Consumer<String> crashBeforeCommit =
        text -> {
          if (text.startsWith("Batch ") && crash.getAndSet(false)) {
            throw new IllegalStateException("crash");
          }
        };
    Running consumer = rig.start(crashBeforeCommit, Rig.with(options, "consume"));
    for (int round = 0; round < ROUNDS; round++) {
      int event = random.nextInt(6);
      crash.set(event == 0);
      sendRound(rig, random, at("09:00").plusSeconds(120L * round));
      if (event == 0) {
        consumer.awaitEnd().assertRefused("crash");
      } else if (event == 1) {
        consumer.stop().assertOk();
      } else if (event < 5) {
        consumer.await(rig::isCaughtUp);
      }
      if (!consumer.isRunning()) {
        consumer = rig.start(crashBeforeCommit, Rig.with(options, "consume"));
      }
    }
    consumer.stop().assertOk();
  }

  private void sendRound(Rig rig, Random random, Instant now) {
    List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    for (int left = 1 + random.nextInt(40); left > 0; left--) {
      int kind = random.nextInt(10);
      Instant time =
          kind == 0
              ? now.plus(Duration.ofDays(36_500))
              : now.minusSeconds(random.nextInt(kind < 5 ? 900 : 60));
      String cost = BigDecimal.valueOf(random.nextInt(10_000) - 1_000, 2).toString();
      String currency = Arrays.asList(null, "EUR", "JPY").get(random.nextInt(3));
      String id = random.nextInt(4) == 0 ? null : "id " + random.nextInt(20);
      Sale sale =
          kind > 7 && !sound.isEmpty()
              ? sound.get(random.nextInt(sound.size()))
              : new Sale(
                  time,
                  "shop " + random.nextInt(3),
                  null,
                  BigDecimal.ONE,
                  new BigDecimal(cost),
                  currency,
                  id);
      if (kind > 1) {
        sound.add(sale);
      }
      byte[] whole = SaleEncoder.encode(sale);
      byte[] value = kind == 1 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole;
      int partition = random.nextInt(nextOffset.length);
      sent.put(
          partition + ":" + nextOffset[partition]++,
          kind < 2 ? Optional.empty() : Optional.of(sale));
      records.add(new ProducerRecord<>(rig.topics.input(), partition, null, value));
    }
    rig.cluster();
    rig.publish(records);
  }

  /** Where Spark cut the batches is the one thing that the model takes from the job. */
  private List<Map<String, Optional<Sale>>> batchesOf(Rig rig) {
    Map<Long, Progress> byNumber = new TreeMap<>();
    rig.published(rig.topics.progress(), Progress.class)
        .forEach(each -> byNumber.put(each.batch(), each));
    List<Map<String, Optional<Sale>>> batches = new ArrayList<>();
    long[] read = new long[nextOffset.length];
    for (Progress progress : byNumber.values()) {
      Map<String, Optional<Sale>> batch = new LinkedHashMap<>();
      progress
          .endOffsets()
          .forEach(
              (partition, end) -> {
                while (read[partition] < end) {
                  String place = partition + ":" + read[partition]++;
                  batch.put(place, sent.get(place));
                }
              });
      batches.add(batch);
    }
    assertThat(read).isEqualTo(nextOffset);
    return batches;
  }

  private void assertMatches(Rig rig, ReferenceModel model) {
    Map<String, BigDecimal> totals = new HashMap<>();
    rig.totals()
        .forEach(
            total ->
                totals.put(
                    total.shopId()
                        + "@"
                        + total.windowStart().getEpochSecond()
                        + "@"
                        + total.currency(),
                    total.totalCost()));
    assertSameMoney(totals, model.published());
    assertSameMoney(
        rig.days().stream()
            .collect(
                Collectors.toMap(
                    day -> day.shopId() + "@" + day.day().toEpochDay() + "@" + day.currency(),
                    DayTotal::totalCost)),
        model.days);
    assertThat(rig.late()).map(LateSale::key).containsExactlyInAnyOrderElementsOf(model.late);
    assertThat(rig.rejected())
        .map(RejectedRecord::key)
        .containsExactlyInAnyOrderElementsOf(model.rejected);
    int late = model.late.size();
    int rejected = model.rejected.size();
    assertThat(rig.progress().orElseThrow().counts())
        .isEqualTo(new Counts(sent.size(), sent.size() - late - rejected, late, rejected, 0));
    rig.run("audit").assertOk();
  }

  private static void assertSameMoney(
      Map<String, BigDecimal> found, Map<String, BigDecimal> model) {
    assertThat(Maps.transformValues(found, BigDecimal::stripTrailingZeros))
        .isEqualTo(Maps.transformValues(model, BigDecimal::stripTrailingZeros));
  }
}
