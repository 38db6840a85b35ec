package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.at;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.e2e.RandomTraffic.Sent;
import dev.shopwindow.e2e.ReferenceModel.Takings;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** More of {@link RandomTrafficTest}. Give -Dseed for other traffic. */
class RandomTrafficSlowCheck {
  private static final long SEED = 100 * Long.getLong("seed", 1);

  @ParameterizedTest
  @CsvSource({"1, UPDATE, 100, 30, 3", "2, APPEND, 60, 60, 1"})
  void archivesAndReportsWhatTheModelCounts(
      long number, OutputMode mode, int window, int slide, int shards) throws IOException {
    try (Rig rig = new Rig().withArchive()) {
      ModelledRun run = new ModelledRun(rig, mode, window, slide, shards);
      run.play(SEED + number, round -> auditAtTimes(rig, round));

      Map<String, Takings> byShop = new HashMap<>();
      run.assertMatchesTheModel()
          .days
          .forEach((day, sum) -> byShop.merge(day.replaceFirst("@\\d+", ""), sum, Takings::plus));
      List<Total> report = rig.run("report", "--format=json").records(Total.class);
      assertThat(ModelledRun.takings(report, total -> "")).isEqualTo(byShop);
    }
  }

  /** The consumer is then in the middle of a micro-batch, or about to begin one. */
  private static void auditAtTimes(Rig rig, int round) {
    if (round % 4 == 3 && rig.progress().isPresent()) {
      rig.run("audit").assertOk();
    }
  }

  @Test
  void endsInTheSameTotalsHoweverAHistoryIsCutIntoBatches() throws IOException {
    RandomTraffic traffic = new RandomTraffic(new Random(SEED));
    List<Sent> history = new ArrayList<>();
    for (int round = 0; round < ModelledRun.ROUNDS; round++) {
      history.addAll(traffic.round(at("09:00").plusSeconds(120L * round)));
    }
    List<List<Sent>> byPartition =
        Stream.of(3, 1, 0, 2)
            .map(number -> history.stream().filter(each -> each.partition() == number).toList())
            .toList();

    Map<String, Takings> inOneBatch = totalsOf(history, List.of(history), 1);

    assertThat(inOneBatch).isNotEmpty();
    assertThat(totalsOf(history, byPartition, 3)).isEqualTo(inOneBatch);
    assertThat(totalsOf(history, Lists.partition(history, 70), 1)).isEqualTo(inOneBatch);
  }

  /** The sender sets the timestamps, so the history is the same in whichever order it is sent. */
  private static Map<String, Takings> totalsOf(
      List<Sent> history, List<List<Sent>> batches, int shards) throws IOException {
    long start = System.currentTimeMillis() - history.size();
    var timestamps = new IdentityHashMap<Sent, Long>();
    history.forEach(record -> timestamps.put(record, start + timestamps.size() / 3));
    try (Rig rig = new Rig()) {
      rig.cluster();
      rig.set(rig.topics.input(), "message.timestamp.type", "CreateTime");
      ModelledRun run = new ModelledRun(rig, OutputMode.UPDATE, 120, 60, shards);
      run.send(batches.get(0), timestamps::get);
      Running consumer = run.start(text -> {});
      for (List<Sent> batch : batches.subList(1, batches.size())) {
        consumer.await(rig::isCaughtUp);
        run.send(batch, timestamps::get);
      }
      consumer.await(rig::isCaughtUp);
      consumer.stop().assertOk();

      run.assertMatchesTheModel();
      return ModelledRun.takings(rig.totals("--include-late"), total -> "@" + total.windowStart());
    }
  }
}
