package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.ClockWatch;
import dev.shopwindow.common.command.internal.NeedsRestart;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Tells a Kafka that is away from one that refuses, and puts either into a user's words. */
final class KafkaErrors {
  private KafkaErrors() {}

  static boolean isAway(Throwable thrown) {
    // A client cannot even be constructed until the broker's name resolves.
    return Causes.find(thrown, RetriableException.class).isPresent()
        || Causes.find(thrown, NeedsRestart.class).isPresent()
        || Causes.find(thrown, java.util.concurrent.TimeoutException.class).isPresent()
        || Causes.find(thrown, ConfigException.class)
            .map(Causes::describe)
            .filter(said -> said.contains("No resolvable bootstrap urls"))
            .isPresent();
  }

  /** A request times out by the wall clock, so after a step back it might never end. */
  static <T> T join(KafkaFuture<T> answer) {
    ClockWatch clock = new ClockWatch();
    try {
      while (true) {
        try {
          return answer.get(1, TimeUnit.SECONDS);
        } catch (java.util.concurrent.TimeoutException notYet) {
          clock.check();
        }
      }
    } catch (NeedsRestart e) {
      throw failure(e);
    } catch (ExecutionException e) {
      throw failure(Objects.requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException e) {
      throw new org.apache.kafka.common.errors.InterruptException(e);
    }
  }

  static Optional<Failure> explain(Throwable thrown) {
    return Causes.find(thrown, Failure.class)
        .or(() -> Refusals.explain(thrown))
        .or(() -> isAway(thrown) ? Optional.of(failure(thrown)) : Optional.empty());
  }

  static Failure failure(Throwable cause) {
    String message =
        isAway(cause)
            ? "Kafka stopped answering: %s%nCheck that it is running, and try again."
            : "Kafka refused a request: %s%nCheck the broker's settings and this client's rights.";
    return Refusals.explain(cause)
        .orElseGet(() -> Failure.of(message.formatted(Causes.describe(cause)), cause));
  }

  static boolean isUnknownTopic(Failure failure) {
    return failure.getCause() instanceof UnknownTopicOrPartitionException;
  }
}
