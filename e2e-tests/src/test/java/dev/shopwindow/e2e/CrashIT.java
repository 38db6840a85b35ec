package dev.shopwindow.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.cli.broker.Ports;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.e2e.rig.DuckDb;
import dev.shopwindow.e2e.rig.Launched;
import dev.shopwindow.e2e.rig.Rig;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kills real processes with SIGKILL while sales flow. `make crash-test` runs the long form. */
class CrashIT {
  private static final int KILLS = Integer.getInteger("kills", 3);
  private static final int KILLS_FOR_EACH_OF_THE_BROKER = 5;

  private final String port = Integer.toString(Ports.anyFree());
  @AutoClose private final Rig rig = new Rig("127.0.0.1:" + port);
  private final Random random = new Random(1);
  private int atStart;
  private int inArchive;

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void accountsForEverySale(int shards) throws SQLException {
    Launched broker = rig.launch("broker", "--port", port);
    Launched producer =
        rig.launch(
            "produce",
            "--rate=500",
            "--late-fraction=0.05",
            "--late-by=12s",
            "--bad-fraction=0.02",
            "--resend-fraction=0.01");
    // Short windows, so that many close while the test runs.
    String[] consume = {
      "consume",
      "--window=4s",
      "--slide=2s",
      "--watermark=10s",
      "--archive-trigger=1s",
      "--shards=" + shards
    };
    int brokerKills = 0;
    int beforeCommit = 0;

    int kill = 0;

    // Killing before a commit is a race, so the short form may need a few more tries.
    for (; kill < KILLS || (beforeCommit == 0 && kill < KILLS + 10); kill++) {
      Launched consumer = rig.launch(consume);
      if (kill == 0) {
        consumer.awaitLog(" missed ");
      }
      if (kill % KILLS_FOR_EACH_OF_THE_BROKER == 1) {
        consumer.awaitLog("Batch ");
        broker.kill();
        brokerKills++;
        broker = rig.launch("broker", "--port", port);
        broker.awaitLog("Kafka is ready");
      }
      killAtItsMoment(consumer, kill);
      beforeCommit += isPublishedAndNotCommitted() ? 1 : 0;
    }
    String lastWords = producer.terminate().assertOk().out();
    rig.launch(Rig.with(new String[] {"--until-caught-up"}, consume)).awaitEnd().assertOk();

    Counts counts = rig.progress().orElseThrow().counts();
    System.out.printf(
        "%d kills of the consumer (%d between publishing and committing, %d while starting, %d in the archive's commit) and %d of the broker%n%s",
        kill, beforeCommit, atStart, inArchive, brokerKills, rig.run("audit").assertOk().out());
    assertThat(lastWords).contains("Sent " + Figures.count(counts.read(), "record") + ",");
    String archived = Long.toString(counts.counted() + counts.late());
    assertThat(
            DuckDb.query(
                rig.dataDir.resolve("archive"),
                "SELECT count(*), count(DISTINCT (\"partition\", \"offset\")) FROM sales"))
        .containsExactly(archived + " " + archived);
    assertThat(counts.late()).isPositive();
    assertThat(rig.rejected()).anyMatch(record -> record.reason() == Rejection.Reason.DUPLICATE);
    assertThat(beforeCommit).isPositive();
  }

  /** Of eight kills, four aim at a commit, one at the start, one at the archive, two anywhere. */
  private void killAtItsMoment(Launched consumer, int kill) {
    if (kill % 2 == 0) {
      killBeforeACommit(consumer);
    } else if (kill % 8 == 3) {
      killWithin(consumer, 5_000);
      atStart += consumer.log().contains("Totalling") ? 0 : 1;
    } else if (kill % 8 == 7) {
      consumer.awaitLog("Totalling");
      consumer.killWhen(this::isCommittingTheArchive);
      // The commit may have ended before the kill arrived.
      inArchive += isCommittingTheArchive() ? 1 : 0;
    } else {
      consumer.awaitLog("Totalling");
      killWithin(consumer, 9_000);
    }
  }

  /** A batch is logged after it is published and before it is committed. */
  private void killBeforeACommit(Launched consumer) {
    long logged = batchesLogged(consumer);
    consumer.killWhen(() -> batchesLogged(consumer) > logged);
  }

  private void killWithin(Launched consumer, int millis) {
    Instant moment = Instant.now().plusMillis(random.nextInt(millis));
    consumer.killWhen(() -> Instant.now().isAfter(moment));
  }

  private boolean isCommittingTheArchive() {
    String[] pending = rig.dataDir.resolve("archive/_pending").toFile().list();
    return pending != null && pending.length > 0;
  }

  private static long batchesLogged(Launched consumer) {
    return consumer.log().lines().filter(line -> line.startsWith("Batch ")).count();
  }

  private boolean isPublishedAndNotCommitted() {
    return rig.progress()
        .filter(last -> Files.notExists(rig.dataDir.resolve("checkpoint/commits/" + last.batch())))
        .isPresent();
  }
}
