package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.engine.Spark;
import dev.shopwindow.consumer.intake.BatchLimits;
import dev.shopwindow.consumer.intake.Intake;
import dev.shopwindow.consumer.store.DataFolder;
import dev.shopwindow.consumer.store.Reset;
import dev.shopwindow.e2e.rig.Rig;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A program that was written against 0.1.0, on classes that the product no longer calls. */
@SuppressWarnings("deprecation")
class ReleasedNamesTest {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void intakeGivesAQueryOfOnesOwnItsSalesAndResetClearsItsDeadLetters() {
    rig.send(sale("09:00:10", "10.00"), sale("09:05:10", "1.00"), sale("09:05:20", "2.50"));
    rig.sendText("junk");
    TopicSetup.createOutputs(rig.cluster());
    SparkSession spark = Spark.session();
    Duration minute = Duration.ofMinutes(1);
    Intake intake =
        new Intake(
            new Settings(minute, minute, minute, minute, OutputMode.UPDATE, ZoneOffset.UTC),
            rig.connection,
            spark.sparkContext());
    new BatchLimits(at("09:01"), Instant.now()).sendToTasks(spark.sparkContext());

    List<Row> sums = intake.salesOf(spark.sql("SELECT 0, 0L, 4L")).collectAsList();

    assertThat(sums)
        .map(row -> row.getDecimal(2).toPlainString())
        .containsExactlyInAnyOrder("10.0000", "3.5000");
    assertThat(intake.takeTally().counts()).isEqualTo(new Counts(4, 2, 1, 1));
    assertThat(rig.late()).hasSize(1);

    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    try (DataFolder folder = DataFolder.lock(rig.dataDir)) {
      new Reset(
              folder,
              rig.cluster(),
              new Terminal(
                  InputStream.nullInputStream(), nowhere, nowhere, false, new StopSignal()))
          .run();
    }
    assertThat(rig.late()).isEmpty();
  }
}
