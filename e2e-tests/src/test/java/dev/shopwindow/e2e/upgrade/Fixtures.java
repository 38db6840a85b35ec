package dev.shopwindow.e2e.upgrade;

import dev.shopwindow.cli.broker.EmbeddedBroker;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One data folder for each release, with the embedded broker's topics in it. */
final class Fixtures {
  static final Path FOLDER = Rig.ROOT.resolve("e2e-tests/src/test/upgrades");

  private Fixtures() {}

  static List<String> releases() throws IOException {
    try (Stream<Path> entries = Files.list(FOLDER)) {
      return entries
          .filter(Files::isDirectory)
          .map(folder -> folder.getFileName().toString())
          .sorted()
          .toList();
    }
  }

  /** The topics' ids are in run.json, so a fixture needs a broker of its own, on this port. */
  static Rig rigAt(int port) {
    return new Rig("127.0.0.1:" + port, Connection.DEFAULT_TOPIC).withArchive();
  }

  /** A fixture's records are old, so the log cleaner would compact them 15 s into a slow test. */
  static EmbeddedBroker brokerOf(Rig rig, int port) {
    return EmbeddedBroker.start(rig.dataDir, port, Map.of("log.cleaner.backoff.ms", "3600000"));
  }

  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).toList();
    }
  }

  static void copy(Path from, Path to) throws IOException {
    for (Path file : filesIn(from)) {
      Path target = to.resolve(from.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(file, target);
    }
  }
}
