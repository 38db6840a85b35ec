package dev.shopwindow.e2e.faults;

import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.cli.broker.EmbeddedBroker;
import dev.shopwindow.cli.broker.Ports;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.publish.internal.ShardFence;
import dev.shopwindow.e2e.rig.Launched;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A consumer that was given up for dead wakes beside its successor, with a batch in its hands. */
class FencingSlowCheck {
  @AutoClose private final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource({"1, false", "4, false", "4, true"})
  void aWokenConsumerCannotPublishOverItsSuccessor(int shards, boolean fromACopy)
      throws IOException {
    rig.sendText("junk");
    for (int i = 0; i < 40; i++) {
      rig.send(sale("09:00:10", "1.00"));
    }
    Launched first =
        rig.launch(
            "consume", "--no-archive", "--shards=" + shards, "--kafka-config=" + slowNetwork());
    // The junk is the first record, so the batch has passed its checks and has 40 fetches to go.
    first.await(() -> !rig.cluster().isEmpty(rig.topics.rejected()));
    first.freeze();
    assertThat(publishedTotals()).as("totals before the freeze").isEmpty();

    // What a lapsed NFS lock comes to.
    Files.delete(rig.dataDir.resolve("shopwindow.lock"));
    Running successor =
        rig.start("consume", "--data-dir=" + (fromACopy ? copyOfTheDataFolder() : rig.dataDir));
    successor.await(rig::isCaughtUp);
    rig.send(sale("09:00:20", "2.00"));
    successor.await(rig::isCaughtUp);
    assertThat(publishedTotals()).endsWith(money("42.00"));

    first.wake();
    Outcome woken = first.awaitEnd();

    assertThat(publishedTotals()).as("totals after:%n%s", woken.out()).endsWith(money("42.00"));
    woken.assertRefused("Another consumer has taken over");
    rig.send(sale("09:00:30", "3.00"));
    successor.await(rig::isCaughtUp);
    assertThat(publishedTotals()).endsWith(money("45.00"));
    successor.stop().assertOk();
    rig.run("audit").assertOk();
  }

  @Test
  void aShardThatHasRunOnAnotherExecutorTakesItsIdsBack() {
    Running consumer = rig.start("consume", "--shards=2");
    rig.send(sale("09:00:10", "1.00"));
    consumer.await(rig::isCaughtUp);

    Cluster.join(rig.admin().fenceProducers(ShardFence.idsOf(rig.topics, 2)).all());
    rig.send(sale("09:00:20", "2.00"));
    consumer.await(rig::isCaughtUp);

    assertThat(publishedTotals()).containsExactly(money("1.00"), money("3.00"));
    assertThat(rig.days()).extracting(DayTotal::totalCost).containsExactly(money("3.00"));
    consumer.stop().assertOk();
  }

  @Test
  void aConsumerThatWasCutOffFromKafkaDoesNotFenceItsSuccessor() throws IOException {
    int port = Ports.anyFree();
    Rig own = rig.closeLater(new Rig("127.0.0.1:" + port));
    Launched first = own.launch("consume");
    first.awaitLog("Waiting for Kafka");
    first.freeze();
    Files.delete(own.dataDir.resolve("shopwindow.lock"));
    own.closeLater(EmbeddedBroker.start(own.dataDir, port));
    Running successor = own.start("consume");
    successor.awaitLog("Totalling");

    first.wake();

    first.awaitEnd().assertRefused("Another consumer has taken over");
    own.send(sale("09:00:10", "1.00"));
    successor.await(own::isCaughtUp);
  }

  private Path copyOfTheDataFolder() throws IOException {
    Path copy = rig.folder.resolve("copy");
    FileUtils.copyDirectory(rig.dataDir.toFile(), copy.toFile());
    return copy;
  }

  /** One sale in each fetch, and a wait for more before each answer. */
  private Path slowNetwork() throws IOException {
    return Files.writeString(
        rig.folder.resolve("kafka.properties"),
        """
        max.partition.fetch.bytes=1
        fetch.min.bytes=10000000
        fetch.max.wait.ms=100
        """);
  }

  /** The committed values of the only key, in the topic's order: compaction keeps the last. */
  private List<BigDecimal> publishedTotals() {
    return rig.published(rig.topics.totals(), Total.class).stream().map(Total::totalCost).toList();
  }
}
