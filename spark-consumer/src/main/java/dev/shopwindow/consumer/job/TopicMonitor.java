package dev.shopwindow.consumer.job;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.DaysTopic;
import dev.shopwindow.common.kafka.TopicAdmin;
import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.kafka.internal.InputSettings;
import dev.shopwindow.common.kafka.internal.OpenTransaction;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.consumer.status.JobStatus;
import dev.shopwindow.consumer.store.Ledger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Checks the topics now and then, for what operators and other clients do to them meanwhile. */
final class TopicMonitor {
  private final Cluster cluster;
  private final Ledger ledger;
  private final JobStatus status;
  private final Terminal terminal;
  private List<Optional<Map<String, String>>> outputSettings = List.of();
  private boolean hasDays;
  private List<String> kept = List.of();
  private List<OpenTransaction> open = List.of();
  private final Map<Integer, Optional<Instant>> reported = new TreeMap<>();

  TopicMonitor(QueryRun run, Ledger ledger) {
    this.cluster = run.cluster();
    this.ledger = ledger;
    this.status = run.status();
    this.terminal = run.terminal();
  }

  /** From now on, the days topic is one of the outputs. */
  synchronized void includeDays() {
    hasDays = true;
  }

  /** Corrects the outputs' settings, and throws if results are already lost. */
  synchronized void checkOutputs() {
    if (!settingsOfOutputs().equals(outputSettings)) {
      kept = TopicSetup.protectOutputs(cluster);
      if (hasDays) {
        new DaysTopic(cluster).protect();
      }
      outputSettings = settingsOfOutputs();
    }
    ledger.requireWholeResults(kept);
  }

  private List<Optional<Map<String, String>>> settingsOfOutputs() {
    Stream<String> days = hasDays ? Stream.of(cluster.topics().days()) : Stream.empty();
    return Stream.concat(cluster.topics().outputs().stream(), days)
        .map(new TopicAdmin(cluster)::settingsOf)
        .toList();
  }

  /** A transaction that is gone by the next check is a till's ordinary work, and no news. */
  synchronized void checkInput() {
    InputSettings.of(cluster).warnings().forEach(cluster::sayOnce);
    List<OpenTransaction> before = open;
    open = OpenTransaction.in(cluster, cluster.topics().input());
    report(open.stream().filter(each -> before.stream().anyMatch(each::isSameAs)).toList());
  }

  /** At the end: tells of any open transaction, and says whether there is one. */
  synchronized boolean isHeldBack() {
    report(OpenTransaction.in(cluster, cluster.topics().input()));
    return !reported.isEmpty();
  }

  private void report(List<OpenTransaction> stuck) {
    if (stuck.isEmpty() && !reported.isEmpty()) {
      terminal.say("No open transaction holds sales back any more.");
    }
    reported.keySet().retainAll(stuck.stream().map(OpenTransaction::partition).toList());
    List<String> news = new ArrayList<>();
    for (OpenTransaction each : stuck) {
      if (!reported.containsKey(each.partition())) {
        Optional<Instant> since = each.since(cluster.connection());
        reported.put(each.partition(), since);
        news.add(
            "%s of %s %s. They count once its till commits or aborts, or its transaction.timeout.ms passes."
                .formatted(
                    Figures.count(each.heldBack(), "offset"), each.topic(), each.inWords(since)));
      }
    }
    Optional<Instant> oldest =
        reported.values().stream().flatMap(Optional::stream).min(Comparator.naturalOrder());
    status.heldBack(stuck.stream().mapToLong(OpenTransaction::heldBack).sum(), oldest.orElse(null));
    news.forEach(terminal::say);
  }
}
