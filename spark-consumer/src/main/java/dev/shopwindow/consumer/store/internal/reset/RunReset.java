package dev.shopwindow.consumer.store.internal.reset;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.DaysTopic;
import dev.shopwindow.common.kafka.ReplacedTopic;
import dev.shopwindow.common.kafka.Right;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.publish.internal.Fence;
import dev.shopwindow.consumer.publish.internal.ShardFence;
import dev.shopwindow.consumer.read.Results;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Ends a run, so that the next start counts the topic anew. The run is always set aside, never
 * deleted, since retention may have removed the sales behind it.
 */
public record RunReset(StoredState state, Cluster cluster, Terminal terminal) {
  private static final DateTimeFormatter FOLDER_NAME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  public RunReset {
    String topic = cluster.topics().input();
    String counted = state.readRunIfWhole().map(stored -> stored.run().topic()).orElse(topic);
    if (!counted.equals(topic)) {
      throw Failure.of(
          "The run in %s counts %s, not %s. Nothing was changed.%nGive --topic %s, or another --data-dir."
              .formatted(state.folder(), counted, topic, counted));
    }
  }

  /** Says what would happen, and fails unless the user agrees. */
  public void confirm() {
    terminal
        .err()
        .printf(
            "This empties %s,%nand sets their records, the checkpoint and the archive aside in %s.%n"
                + "Type yes to go on: ",
            String.join(", ", cluster.topics().outputs()) + ", " + cluster.topics().days(),
            state.setAside());
    String answer;
    try {
      answer = new BufferedReader(new InputStreamReader(terminal.in(), UTF_8)).readLine();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (answer == null || !answer.strip().matches("(?i)y|yes")) {
      throw Failure.of("Nothing was changed. To reset without a question, give --yes.");
    }
  }

  /** If this is cut short, the guards refuse what is left, and a second reset finishes the work. */
  public void run() {
    Right.require(cluster, cluster.topics().outputs(), Right.READ, Right.DELETE);
    String name = FOLDER_NAME.format(Instant.now());
    Storage aside = state.setAside().resolve(name);
    boolean hasArchive = state.archive().exists();
    if (hasArchive) {
      state.archive().prepareToMove();
    }
    Topics topics = cluster.topics();
    int shards =
        state
            .readRunIfWhole()
            .map(stored -> stored.run())
            .or(() -> new TopicReader(cluster).lastProgress().map(Progress::run))
            .map(Run::shards)
            .orElse(1);
    shutOut(List.of(Fence.idOf(topics)));
    shutOut(ShardFence.idsOf(topics, shards));
    aside.resolve("foreign.jsonl").write(foreign -> copyResultsTo(aside, foreign));
    setDaysAside(aside);
    new ReplacedTopic(cluster).deleteIfUsed();
    TopicSetup.deleteOutputs(cluster);
    // A task may take its id back for as long as the old progress topic is there.
    shutOut(ShardFence.idsOf(topics, shards));
    state.moveRunTo(name);
    TopicSetup.createOutputs(cluster);

    String topic = cluster.topics().input();
    PrintWriter out = terminal.out();
    out.println(
        hasArchive && !state.hasArchiveInside()
            ? "The old results and checkpoint are in %s, and the archive in %s."
                .formatted(aside, state.archiveAside(name))
            : "The old results, checkpoint and archive are in " + aside + ".");
    out.println("The consumer's next start recounts " + topic + ".");
    if (!Offsets.earliest(cluster, topic).isAtZero()) {
      out.println(
          "Kafka has deleted its oldest sales, so the recount lacks them. Keep all that is in "
              + state.setAside()
              + ".");
    }
  }

  /** A consumer that is frozen would otherwise wake, and finish its batch into the new topics. */
  private void shutOut(List<String> ids) {
    try {
      Fence.shutOut(cluster, ids, Duration.ofSeconds(5));
    } catch (Failure noTransactions) {
      // Then the consumer has had none either, and has said so.
    }
  }

  private void copyResultsTo(Storage aside, Consumer<Object> foreign) {
    Results results = new Results(cluster, warning -> {}, foreign::accept);
    aside.resolve("totals.jsonl").write(line -> results.forEachTotal(total -> true, line::accept));
    aside.resolve("late.jsonl").write(line -> results.forEachLate(line::accept));
    aside.resolve("rejected.jsonl").write(line -> results.forEachRejected(line::accept));
    results.forEachProgress(notKept -> {});
  }

  /** A topic of that name with no days in it may be another program's, and stays. */
  private void setDaysAside(Storage aside) {
    DaysTopic topic = new DaysTopic(cluster);
    if (topic.allows(Right.READ, Right.DELETE)) {
      Storage file = aside.resolve("days.jsonl");
      AtomicBoolean hasDays = new AtomicBoolean();
      file.write(line -> hasDays.set(copyDays(line)));
      if (hasDays.get()) {
        topic.delete();
      } else {
        file.delete();
      }
    } else if (topic.allows(Right.READ)) {
      terminal.say(
          "This client may not delete %s. Until someone does, the next run publishes no days."
              .formatted(cluster.topics().days()));
    }
  }

  /** Says whether there are any days. The records of others follow them, from a second reading. */
  private boolean copyDays(Consumer<Object> line) {
    AtomicBoolean hasDays = new AtomicBoolean();
    AtomicBoolean hasForeign = new AtomicBoolean();
    new Results(cluster, warning -> {}, foreign -> hasForeign.set(true))
        .forEachDay(
            day -> true,
            day -> {
              hasDays.set(true);
              line.accept(day.forPeople(day.shopName()));
            });
    if (hasDays.get() && hasForeign.get()) {
      new Results(cluster, warning -> {}, line::accept).forEachDay(day -> false, day -> {});
    }
    return hasDays.get();
  }
}
