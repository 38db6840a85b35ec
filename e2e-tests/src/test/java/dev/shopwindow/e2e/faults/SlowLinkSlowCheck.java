package dev.shopwindow.e2e.faults;

import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.cli.broker.EmbeddedBroker;
import dev.shopwindow.cli.broker.Ports;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.e2e.rig.Link;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Wait;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Kafka's usual fetch is 1 MiB of each partition, which here would take 17 seconds to arrive. */
class SlowLinkSlowCheck {
  private static final int PARTITIONS = 16;
  private static final int MEBIBYTE = 1 << 20;
  private static final long BITS_PER_SECOND = 8_000_000;

  private final int port = Ports.anyFree();
  @AutoClose private final Rig rig = new Rig("127.0.0.1:" + port);

  @Test
  void auditsSixteenPartitionsOverEightMegabits() throws IOException {
    int farPort = Ports.anyFree();
    Link link = rig.closeLater(new Link(farPort, BITS_PER_SECOND));
    rig.closeLater(
        EmbeddedBroker.start(
            rig.dataDir,
            port,
            Map.of(
                "listeners", "FAR://127.0.0.1:" + farPort,
                "advertised.listeners", "FAR://" + link.address(),
                "listener.security.protocol.map",
                    "CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,FAR:PLAINTEXT")));
    fillEachPartition();
    rig.consume().assertOk();

    Outcome audit = rig.run("audit", "--bootstrap-servers", link.address());

    assertThat(audit.assertOk().out()).contains("Balanced");
    assertThat(link.bytesCarried()).isGreaterThan((long) PARTITIONS * MEBIBYTE);
  }

  private void fillEachPartition() {
    String topic = rig.topics.input();
    var request = new NewTopic(topic, PARTITIONS, (short) 1);
    assertThat(rig.admin().createTopics(List.of(request)).all()).succeedsWithin(Wait.LIMIT);
    byte[] sale = SaleEncoder.encode(sale("09:00:10", "1.00"));
    long each = MEBIBYTE / sale.length + 1L;
    // Uncompressed, or these sales would shrink to almost nothing. One request at a time, since a
    // partition this new may refuse the first and take the second.
    Map<String, String> tuning =
        Map.of("compression.type", "none", "max.in.flight.requests.per.connection", "1");
    try (Producer<byte[], byte[]> till = rig.connection.newProducer(tuning)) {
      for (int i = 0; i < each * PARTITIONS; i++) {
        var unused = till.send(new ProducerRecord<>(topic, i % PARTITIONS, null, sale));
      }
    }
    assertThat(rig.cluster().endOffsets(topic).values()).hasSize(PARTITIONS).containsOnly(each);
  }
}
