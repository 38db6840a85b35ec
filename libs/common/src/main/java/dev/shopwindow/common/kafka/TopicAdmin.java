package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.Monotonic;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** Creates, changes and deletes topics, as far as Kafka lets this client. */
public final class TopicAdmin {
  private static final Duration CREATE_TIMEOUT = Duration.ofSeconds(30);
  private static final Duration RETRY_BACKOFF = Duration.ofSeconds(1);

  private final Cluster cluster;

  public TopicAdmin(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Leaves topics that exist as they are. */
  public void create(List<TopicPlan> plans) {
    create(plans, List.of());
  }

  /**
   * Says whether any was missing. A refusal also lists those of {@code later} that are, to save
   * asking twice.
   */
  boolean create(List<TopicPlan> plans, List<TopicPlan> later) {
    Set<String> existing =
        cluster.known.describe(plans.stream().map(TopicPlan::name).toList()).keySet();
    for (TopicPlan plan : plans) {
      if (existing.contains(plan.name())) {
        continue;
      }
      try {
        createOnceBrokersAreThere(plan);
      } catch (Failure e) {
        throw isForbidden(e) ? askForTopics(e, Stream.concat(plans.stream(), later.stream())) : e;
      }
      awaitUntil(() -> !cluster.endOffsets(plan.name()).isEmpty(), "create " + plan.name());
    }
    return existing.size() < plans.size();
  }

  /** Of a cluster that is starting, the first broker answers before the others have joined. */
  private void createOnceBrokersAreThere(TopicPlan plan) {
    while (true) {
      try {
        request(plan);
        return;
      } catch (Failure e) {
        if (!(e.getCause() instanceof InvalidReplicationFactorException) || !cluster.isService) {
          throw e;
        }
        cluster.sayOnce("Waiting for as many brokers as Kafka's default.replication.factor ...");
        cluster.terminal.stop().pause(RETRY_BACKOFF);
      }
    }
  }

  private void request(TopicPlan plan) {
    try {
      Cluster.join(cluster.admin().createTopics(List.of(plan.request())).all());
    } catch (Failure e) {
      if (isAgainstPolicy(e) && !plan.wished().isEmpty()) {
        request(plan.withoutWishes());
      } else if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }

  private Failure askForTopics(Failure refusal, Stream<TopicPlan> plans) {
    String why =
        Refusals.isDenial(refusal)
            ? "This client has no right to create topics. Ask Kafka's administrator for Create, or"
            : "Kafka will not create a topic: %s%nAsk its administrator"
                .formatted(Causes.describe(refusal));
    return Failure.of(
        plans
            .filter(this::mayBeMissing)
            .map(plan -> "%n  kafka-topics.sh --create %s".formatted(plan.forAnAdministrator()))
            .collect(Collectors.joining("", why + " for these topics:", "")),
        refusal);
  }

  private boolean mayBeMissing(TopicPlan plan) {
    try {
      return cluster.topicId(plan.name()).isEmpty();
    } catch (Failure notEvenVisible) {
      return true;
    }
  }

  /** Nothing if this client may not see them. */
  public Optional<Map<String, String>> settingsOf(String topic) {
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    Map<String, String> settings = new HashMap<>();
    try {
      cluster
          .known
          .onceSpread(() -> Cluster.join(cluster.admin().describeConfigs(List.of(resource)).all()))
          .values()
          .stream()
          .flatMap(config -> config.entries().stream())
          .filter(entry -> entry.value() != null)
          .forEach(entry -> settings.put(entry.name(), entry.value()));
    } catch (Failure e) {
      if (isForbidden(e)) {
        return Optional.empty();
      }
      throw e;
    }
    return Optional.of(settings);
  }

  /** Gives a topic these settings, and says whether Kafka allowed it. */
  public boolean change(String topic, Map<String, String> settings) {
    return refusalToChange(topic, settings).isEmpty();
  }

  /** The same, with Kafka's reason if it did not. */
  Optional<String> refusalToChange(String topic, Map<String, String> settings) {
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    List<AlterConfigOp> changes =
        settings.entrySet().stream()
            .map(setting -> new ConfigEntry(setting.getKey(), setting.getValue()))
            .map(entry -> new AlterConfigOp(entry, AlterConfigOp.OpType.SET))
            .toList();
    try {
      Cluster.join(cluster.admin().incrementalAlterConfigs(Map.of(resource, changes)).all());
      return Optional.empty();
    } catch (Failure e) {
      if (isForbidden(e)) {
        return Optional.of(Causes.describe(e));
      }
      throw e;
    }
  }

  void delete(List<String> topics) {
    for (TopicDescription topic : cluster.known.describe(topics).values()) {
      try {
        Cluster.join(cluster.admin().deleteTopics(List.of(topic.name())).all());
      } catch (Failure e) {
        // A request whose answer was lost is sent again, and then finds nothing.
        if (!KafkaErrors.isUnknownTopic(e)) {
          throw Refusals.explain(e, Right.DELETE, topic.name()).orElse(e);
        }
      }
      cluster.known.noteDeleted(topic);
      awaitUntil(() -> cluster.topicId(topic.name()).isEmpty(), "delete " + topic.name());
    }
  }

  private static boolean isForbidden(Failure failure) {
    return Refusals.isDenial(failure)
        || isAgainstPolicy(failure)
        || failure.getCause() instanceof InvalidReplicationFactorException
        || failure.getCause() instanceof UnsupportedVersionException;
  }

  /** The three ways in which managed services turn down a setting. */
  private static boolean isAgainstPolicy(Failure failure) {
    Throwable cause = failure.getCause();
    return cause instanceof PolicyViolationException
        || cause instanceof InvalidRequestException
        // Its subclasses mean other things, such as a missing right.
        || (cause != null && cause.getClass() == InvalidConfigurationException.class);
  }

  /** Brokers learn of a change a moment after the controller has confirmed it. */
  private void awaitUntil(BooleanSupplier done, String what) {
    Instant deadline = Monotonic.now().plus(CREATE_TIMEOUT);
    while (!done.getAsBoolean()) {
      if (Monotonic.now().isAfter(deadline)) {
        throw Failure.of("Kafka did not " + what + " in time. Check its log, and try again.");
      }
      cluster.terminal.stop().pause(Duration.ofMillis(20));
    }
  }
}
