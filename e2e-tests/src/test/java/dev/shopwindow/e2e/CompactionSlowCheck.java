package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.consumer.engine.Spark;
import dev.shopwindow.consumer.store.internal.archive.StoredArchive;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.e2e.rig.DuckDb;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.ScriptedJob;
import dev.shopwindow.e2e.rig.Wait;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CompactionSlowCheck {
  @AutoClose private final Rig rig = new Rig().withArchive();

  @Test
  void keepsFewFilesWhileEachReportBesideItIsWhole() throws Exception {
    Path archive = rig.dataDir.resolve("archive");
    rig.send(sale(Instant.parse("2019-03-26T08:59:00Z"), "first", "100.00"));
    rig.consume().assertOk();
    ScriptedJob job = new ScriptedJob(rig, "--archive-trigger=100ms");
    CompletableFuture<?> selling =
        CompletableFuture.runAsync(
            () -> {
              for (int sale = 0; sale < 26; sale++) {
                job.receive(sale("09:00:10", "1.00"));
                long sold = sale + 2L;
                Wait.patiently()
                    .until(
                        () ->
                            new StoredArchive(new LocalStorage(archive))
                                    .manifest()
                                    .orElseThrow()
                                    .endOffsets()
                                    .get(0)
                                == sold);
              }
            });

    while (!selling.isDone()) {
      assertThat(rig.run("report", "--format=csv").assertOk().out()).contains("first,100.00,1,");
    }

    selling.join();
    job.stop();
    assertThat(archive.resolve("date=2019-03-26").toFile().list()).hasSizeLessThan(12);
    assertThat(DuckDb.query(archive, "SELECT count(*), sum(totalCost) FROM sales"))
        .containsExactly("27 126.0000");
    assertThat(Spark.session().read().parquet(archive.toString()).count()).isEqualTo(27);
  }
}
