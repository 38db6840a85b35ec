package dev.shopwindow.cli.rig;

import dev.shopwindow.cli.broker.EmbeddedBroker;
import dev.shopwindow.cli.broker.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/** One real broker for all tests of a JVM that do not need to stop theirs. */
final class SharedBroker {
  static final String ADDRESS = start();

  private SharedBroker() {}

  private static String start() {
    try {
      Path folder = Files.createTempDirectory("shopwindow-broker");
      EmbeddedBroker broker = EmbeddedBroker.start(folder, Ports.anyFree());
      Runnable cleanUp =
          () -> {
            broker.close();
            try {
              Utils.delete(folder.toFile());
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          };
      Runtime.getRuntime().addShutdownHook(new Thread(cleanUp));
      return broker.address();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
