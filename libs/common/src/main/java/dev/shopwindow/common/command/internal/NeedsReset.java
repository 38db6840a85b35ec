package dev.shopwindow.common.command.internal;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import java.util.Optional;

/** The last way out of stored state that cannot be continued. */
public final class NeedsReset {
  private static final String RECOUNT = "recount from the start with: ";
  private static final String HOW = how(Deployment.ofThisProcess());

  private NeedsReset() {}

  static String how(Deployment deployment) {
    String note =
        switch (deployment.kind()) {
          case LOCAL ->
              "\n(Give it the same --topic, --data-dir and Kafka. In the demo it is --reset.)";
          case STACK -> "";
          case COMPOSE -> "\n(First stop the consumer with: docker compose stop spark-consumer)";
        };
    return RECOUNT + deployment.command("reset") + note;
  }

  public static Failure because(String cause) {
    return Failure.of(cause + "\nTo go on, " + HOW);
  }

  /** With a gentler way out as well, such as "Use --window 1m". */
  public static Failure because(String cause, String gentlerWay) {
    return Failure.of(cause + "\n" + gentlerWay + ", or " + HOW);
  }

  /** The failure in an exception, if it is one of these. */
  public static Optional<Failure> in(Throwable thrown) {
    // Not by the command, which an executor with another environment words differently.
    return Causes.find(thrown, Failure.class)
        .filter(failure -> String.valueOf(failure.getMessage()).contains(RECOUNT));
  }

  /** The input topic ends before an offset that the run has already read. */
  public static Failure lostTail(String topic, int partition) {
    return because(
        "Kafka has lost the newest records of %s, partition %d, which were already read. Or the topic was deleted or recreated."
            .formatted(topic, partition));
  }
}
