package dev.shopwindow.e2e.lab;

import dev.shopwindow.cli.broker.EmbeddedBroker;
import dev.shopwindow.e2e.rig.Launched;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;

/** The broker's process. It takes its port, a second port, and the address of a link to that. */
public final class LabBroker {
  private LabBroker() {}

  public static void main(String[] args) throws InterruptedException {
    Launched.haltWithTheTests();
    Map<String, String> behindTheLink =
        Map.of(
            "listeners", "FAR://127.0.0.1:" + args[1],
            "advertised.listeners", "FAR://" + args[2],
            "listener.security.protocol.map",
                "CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,FAR:PLAINTEXT");
    try (var broker =
        EmbeddedBroker.start(Path.of("kafka"), Integer.parseInt(args[0]), behindTheLink)) {
      System.out.println("Kafka is ready at " + broker.address());
      new CountDownLatch(1).await();
    }
  }
}
