package dev.shopwindow.e2e.faults;

import dev.shopwindow.e2e.rig.Launched;
import java.io.IOException;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;

/** The process of one of {@link ThreeBrokers}. Its argument names a file of Kafka's settings. */
public final class KafkaNode {
  private KafkaNode() {}

  public static void main(String[] args) throws IOException {
    Launched.haltWithTheTests();

    var server = new KafkaRaftServer(new KafkaConfig(Utils.loadProps(args[0]), false), Time.SYSTEM);
    server.startup();
    server.awaitShutdown();
  }
}
