package dev.shopwindow.consumer.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.consumer.engine.internal.WorkFolder;
import dev.shopwindow.consumer.store.DataFolder;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.errors.QueryExecutionErrors;
import org.apache.spark.sql.execution.streaming.state.StateStoreErrors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A reset costs the totals that retention has outlived, so it must not be the first advice. */
class QueryFailureTest {
  @TempDir private Path dataDir;

  @Test
  void asksForMemoryAndNoResetWhenTheStateDoesNotFit() {
    Throwable thrown =
        QueryExecutionErrors.notEnoughMemoryToLoadStore(
            "0", "HDFS_STORE_PROVIDER", new OutOfMemoryError("Java heap space"));

    assertThat(adviceOn(thrown)).contains("ran out of memory").doesNotContain("reset", "damaged");
  }

  @Test
  void offersANewStartBeforeAResetWhenTheStateCannotBeRead() {
    Throwable thrown = QueryExecutionErrors.cannotLoadStore(new IOException("Stale file handle"));

    assertThat(adviceOn(thrown))
        .containsSubsequence("Stale file handle", "start again", "shopwindow reset");
  }

  @Test
  void doesNotCallAStateDamagedWhoseSchemaDoesNotFit() {
    Throwable thrown =
        StateStoreErrors.stateStoreValueSchemaNotCompatible("three sums", "four sums");

    assertThat(adviceOn(thrown))
        .contains("schema that does not fit", "shopwindow reset")
        .doesNotContain("damaged");
  }

  @Test
  void blamesAFailedWriteOnTheFolderOfItsFile() {
    Path shuffle = WorkFolder.ofThisProcess().path().resolve("shuffle");

    assertThat(adviceOn(new IOException(shuffle + " (No space left on device)")))
        .startsWith("Cannot write to the temporary folder")
        .doesNotContain(dataDir.toString());
    assertThat(adviceOn(new IOException(dataDir + "/1.delta (No space left on device)")))
        .startsWith("Cannot write to " + dataDir);
  }

  private String adviceOn(Throwable thrown) {
    try (DataFolder folder = DataFolder.lock(dataDir)) {
      return QueryFailure.explain("totals", thrown, folder).getMessage();
    }
  }
}
