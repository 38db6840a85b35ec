package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.command.internal.Monotonic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;

/**
 * Makes the first contact with Kafka.
 *
 * @param isService whether it is for a service, which writes, and waits for as long as it takes
 */
record Bootstrap(Connection connection, Terminal terminal, boolean isService) {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration RETRY_BACKOFF = Duration.ofMillis(250);

  Cluster connect() {
    ClientSettings.check(connection, isService);
    if (isService) {
      return terminal.waitFor("Kafka at " + connection.servers(), RETRY_BACKOFF, this::tryConnect);
    }
    Instant deadline = Monotonic.now().plus(CONNECT_TIMEOUT);
    do {
      Optional<Cluster> cluster = tryConnect();
      if (cluster.isPresent()) {
        return cluster.get();
      }
    } while (Monotonic.now().isBefore(deadline) && !terminal.stop().await(RETRY_BACKOFF));
    throw Failure.of(
        "Kafka does not answer at %s.\n%s".formatted(connection.servers(), howToStartKafka()));
  }

  private static String howToStartKafka() {
    Deployment deployment = Deployment.ofThisProcess();
    return deployment.kind() == Deployment.Kind.LOCAL
        ? "Start it with `make demo` or `%s`, or give --bootstrap-servers HOST:PORT."
            .formatted(deployment.command("broker"))
        : "Start the services with `%s`. If the Kafka is your own, check that they can reach it."
            .formatted(deployment.startConsumer());
  }

  private Optional<Cluster> tryConnect() {
    try {
      List<String> notices = new ArrayList<>();
      Optional<Cluster> cluster =
          connection
              .withoutStrangers(notices::add)
              .flatMap(usable -> new Cluster(usable, terminal, isService).ifBrokersAreListed());
      cluster.ifPresent(connected -> notices.forEach(connected::sayOnce));
      return cluster;
    } catch (KafkaException | Failure e) {
      if (KafkaErrors.isAway(e)) {
        return Optional.empty();
      }
      throw e instanceof Failure explained ? explained : cannotConnect(e);
    }
  }

  private Failure cannotConnect(Exception cause) {
    return Failure.of(
        "Cannot connect to Kafka at %s: %s%nCheck --bootstrap-servers and --kafka-config."
            .formatted(connection.servers(), Causes.describe(cause)),
        cause);
  }
}
