package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Run;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The one output that a consumer can do without, since older accounts have no right to it. */
public record DaysTopic(Cluster cluster) {
  /** Creates the topic if need be, and returns its id. Or says why there will be no days. */
  public Optional<String> open(Run run) {

    try {
      new TopicAdmin(cluster).create(plan());
      Right.require(cluster, List.of(name()), Right.READ, Right.WRITE);
      String id = cluster.topicId(name()).orElseThrow();
      if (!id.equals(run.daysTopicId()) && !isEmptyOrOf(run)) {
        throw Failure.of("It holds the records of another run or program. Delete it.");
      }
      protect();
      return Optional.of(id);
    } catch (Failure refusal) {
      if (Cluster.isAway(refusal)) {
        throw refusal;
      }
      cluster.sayOnce(
          "Going on without %s: business days are kept, and published once a start can write there.%n%s"
              .formatted(name(), refusal.getMessage()));
      return Optional.empty();
    }
  }

  /** Whether it exists, and this client has these rights on it. */
  public boolean allows(Right... rights) {
    return Right.areGranted(cluster, name(), rights);
  }

  /** Sets it to keep its records, if it may. */
  public void protect() {
    var unused = TopicSetup.protect(cluster, plan());
  }

  private List<TopicPlan> plan() {
    return List.of(TopicSetup.planOfOutput(name()));
  }

  public void delete() {
    new TopicAdmin(cluster).delete(List.of(name()));
  }

  private String name() {
    return cluster.topics().days();
  }

  private boolean isEmptyOrOf(Run run) {
    Set<Boolean> ours = new HashSet<>();
    new TopicReader(cluster)
        .readAll(
            name(),
            record ->
                ours.add(
                    Json.read(record.value(), DayTotal.class)
                        .filter(day -> run.id().equals(day.runId()))
                        .isPresent()));
    return ours.isEmpty() || ours.contains(true);
  }
}
