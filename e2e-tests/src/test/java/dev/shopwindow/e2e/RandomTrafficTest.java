package dev.shopwindow.e2e;

import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.Data;
import net.jqwik.api.ForAll;
import net.jqwik.api.FromData;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tuple;

/** Random mixes of records, in random batches, with stops and crashes, against a plain model. */
class RandomTrafficTest {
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
    try (Rig rig = new Rig()) {
      ModelledRun run = new ModelledRun(rig, mode, window, slide, shards);
      run.play(seed, round -> {});

      run.assertMatchesTheModel();
      run.assertHasMetEveryRule();
    }
  }
}
