package dev.shopwindow.consumer.store.internal.checkpoint;

import static dev.shopwindow.consumer.Fixtures.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches 0 and 1 are complete. */
class CheckpointRepairTest {
  private final ScriptedCheckpoint checkpoint =
      new ScriptedCheckpoint()
          .plan(Instant.EPOCH, 10)
          .commit(at("08:55"))
          .plan(at("08:55"), 20)
          .commit(at("08:55"));
  private final List<String> notices = new ArrayList<>();
  private final CheckpointRepair repair = new CheckpointRepair(checkpoint.log(), notices::add);

  @Test
  void leavesABatchThatIsPlannedAndNotCommitted() {
    checkpoint.plan(at("08:55"), 30);

    repair.run();

    assertThat(checkpoint.log().lastPlanned()).isEqualTo(2);
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"commits/1", "offsets/2"})
  void discardsALastFileThatIsHalfWritten(String file) {
    checkpoint.files.put(file, "v1\n{\"batchWater");

    repair.run();

    assertThat(checkpoint.files.resolve(file).exists()).isFalse();
    assertThat(notices).singleElement().asString().contains(file + " was half written");
  }

  @ParameterizedTest
  @ValueSource(strings = {"offsets/1", "metadata"})
  void refusesDamageThatSparkCannotRedo(String file) {
    checkpoint.files.put(file, "");

    assertThatThrownBy(repair::run)
        .hasMessageContainingAll(file + " is missing or damaged", "shopwindow reset");
  }

  @ParameterizedTest
  @ValueSource(strings = {"offsets/0", "offsets/1"})
  void refusesTheLossOfAPlanThatSparkReadsAtItsStart(String file) {
    checkpoint.files.resolve(file).delete();

    assertThatThrownBy(repair::run).hasMessageContaining(file + " is missing or damaged");
  }

  @Test
  void refusesTheLossOfThePlanOfABatchThatHasAlreadyRun() {
    checkpoint.files.put("state/0/0/3.delta", "");

    assertThatThrownBy(repair::run).hasMessageContaining("offsets/2 is missing or damaged");
  }

  @Test
  void discardsDamagedStartOffsets() {
    checkpoint.files.put("sources/0/0", "v1\n{\"sal");

    repair.run();

    assertThat(checkpoint.files.resolve("sources/0/0").exists()).isFalse();
  }

  @Test
  void refusesToReplanABatchThatHasAlreadyRun() {
    checkpoint.files.put("offsets/2", "");
    checkpoint.files.put("state/0/0/3.delta", "");

    assertThatThrownBy(repair::run).hasMessageContaining("offsets/2 is missing or damaged");
  }

  @Test
  void refusesToReplanABatchThatOnlyOneOfSeveralShardsHasRun() {
    checkpoint.files.put("offsets/2", "");
    checkpoint.files.put("state/0/1/2.delta", "");
    checkpoint.files.put("state/0/2/2.delta", "");
    checkpoint.files.put("state/0/2/3.delta", "");

    assertThatThrownBy(repair::run).hasMessageContaining("offsets/2 is missing or damaged");
  }
}
