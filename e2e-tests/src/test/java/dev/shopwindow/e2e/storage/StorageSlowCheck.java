package dev.shopwindow.e2e.storage;

import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.consumer.store.internal.remote.HadoopSettings;
import dev.shopwindow.e2e.rig.DuckDb;
import dev.shopwindow.e2e.rig.Http;
import dev.shopwindow.e2e.rig.Launched;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.RetailDays;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import dev.shopwindow.e2e.rig.ScriptedJob;
import dev.shopwindow.e2e.rig.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The data folder on HDFS, and the archive on S3. */
class StorageSlowCheck {
  private static final String ONCE =
      "SELECT count(*) - count(DISTINCT (\"partition\", \"offset\")) FROM sales";

  @AutoClose private static Stores stores;

  @AutoClose private final Rig rig = new Rig().withArchive();
  private final String name = rig.topics.input();

  @BeforeAll
  static void startServers() throws IOException {
    stores = new Stores();
  }

  @Test
  void survivesKillsAndReportsTheRealDays() throws Exception {
    RetailDays.assumePresent();
    String[] consume = remotely("consume", "--window=1h", "--archive-trigger=1s");
    RetailDays.replay(rig, "01");
    Launched consumer = rig.launch(consume);
    Launched first = consumer;
    // A batch is logged after it is published and before it is committed.
    consumer.killWhen(() -> first.log().contains("Batch "));

    consumer = rig.launch(consume);
    Path pending = stores.bucket().resolve(name + "/_pending");
    consumer.killWhen(
        () -> Objects.requireNonNullElse(pending.toFile().list(), new String[0]).length > 0);

    RetailDays.replay(rig, "02", "03", "01");
    consumer = rig.launch(consume);
    consumer.await(rig::isCaughtUp);
    rig.run(consume).assertRefused("Another consumer is using hdfs://");
    consumer.kill();
    consumer.assertCalm();
    rig.run(Rig.with(new String[] {"--until-caught-up"}, consume)).assertOk();

    RetailDays.assertHourlyTotals(rig.run(remotely("report", "--by=hour", "--format=csv")));
    assertThat(DuckDb.query(stores.bucket().resolve(name), ONCE)).containsExactly("0");
    rig.run("audit").assertOk();
    assertThat(rig.dataDir).doesNotExist();
  }

  @Test
  void delaysOnlyTheArchiveWhileS3IsAway() throws Exception {
    rig.send(sale("09:00:10", "1.00"));
    stores.killS3();
    Running consumer;
    try {
      consumer =
          rig.start(
              "consume",
              "--archive-trigger=1s",
              "--archive-dir=s3a://sales/" + name,
              stores.option(Stores.SECRET_KEY));
      consumer.awaitLog("The archive waits for its storage");
      rig.send(sale("09:00:20", "2.00"));
      consumer.await(rig::isCaughtUp);
      consumer.await(() -> visit(consumer, "metrics").contains("shopwindow_archive_up 0"));
      assertThat(visit(consumer, "healthz")).contains("the archive waits");
    } finally {
      stores.startS3();
    }

    consumer.await(() -> visit(consumer, "metrics").contains("shopwindow_archive_lag_records 0"));
    assertThat(rig.run("report", stores.option(Stores.SECRET_KEY)).assertOk().out())
        .contains("3.00");
    assertThat(consumer.log()).doesNotContain(Stores.SECRET_KEY);
  }

  @Test
  void setsBothAsideInAReset() throws Exception {
    rig.send(sale("09:00:10", "1.00"));
    rig.run(remotely("consume", "--until-caught-up")).assertOk();

    Files.createDirectories(stores.bucket().resolve(name + "/empty"));

    assertThat(rig.run(remotely("reset", "--yes")).assertOk().out())
        .contains("s3a://sales/" + name + "-set-aside/");

    assertThat(
            DuckDb.query(
                stores.bucket().resolve(name + "-set-aside"), "SELECT totalCost FROM sales"))
        .containsExactly("1.0000");
    rig.run(remotely("consume", "--until-caught-up", "--window=5m")).assertOk();
    assertThat(rig.run(remotely("report")).assertOk().out()).contains("1.00");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void mergesSmallFiles(boolean onS3) throws Exception {
    String location = onS3 ? "s3a://sales/" + name : stores.onHdfs(name);
    String option = stores.option(Stores.SECRET_KEY);
    ScriptedJob job =
        new ScriptedJob(rig, "--archive-trigger=100ms", "--archive-dir=" + location, option);

    for (int step = 1; step <= 12; step++) {
      job.receive(sale("09:00:10", "1.00"));
      String last = "sales-%08d-0.parquet".formatted(step == 12 ? 13 : step);
      Wait.patiently().until(() -> files(location, option).contains(last));
    }

    assertThat(files(location, option)).hasSize(1);
    assertThat(rig.run("report", option).assertOk().out()).contains("12.00");
  }

  @Test
  void refusesWrongKeysAndADataFolderOnS3() throws IOException {
    rig.cluster();
    Outcome wrong =
        rig.launch("consume", "--archive-dir=s3a://sales/" + name, stores.option("a guess"))
            .awaitEnd();

    wrong.assertRefused("Cannot use s3a://sales/", "Check the bucket, the endpoint and the keys");
    assertThat(rig.run("consume", "--data-dir=s3a://sales/data").assertStatus(2).err())
        .contains("atomic rename", "--archive-dir");
    assertThat(rig.run("consume", "--archive-dir=s3a:/sales").assertStatus(2).err())
        .contains("lacks a slash");
    assertThat(rig.dataDir.resolve("archive-dir")).doesNotExist();
  }

  private static List<String> files(String archive, String option) {
    Path config = Path.of(option.substring(option.indexOf('=') + 1));
    return HadoopSettings.of(config, Map.of())
        .storageAt(archive, "--archive-dir")
        .resolve("date=2019-03-26")
        .list();
  }

  private String[] remotely(String... command) throws IOException {
    return Rig.with(
        new String[] {
          "--data-dir=" + stores.onHdfs(name),
          "--archive-dir=s3a://sales/" + name,
          stores.option(Stores.SECRET_KEY)
        },
        command);
  }

  private String visit(Running consumer, String path) throws IOException {
    String address = consumer.log().replaceFirst("(?s).*Dashboard: ([^?]+).*", "$1");
    return Http.get(address + path, Files.readString(rig.dataDir.resolve("http-token")).strip());
  }
}
