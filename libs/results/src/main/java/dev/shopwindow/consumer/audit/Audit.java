package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.Ticker;
import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.internal.InputSettings;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.kafka.internal.OpenTransaction;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.consumer.jdbc.internal.Database;
import dev.shopwindow.consumer.jdbc.internal.TableCheck;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.sort.internal.Codecs;
import dev.shopwindow.consumer.sort.internal.Sums;
import dev.shopwindow.producer.file.input.Scratch;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Recounts the input up to the consumer's last published batch, and compares. */
final class Audit {
  private final Cluster cluster;
  private final Terminal terminal;
  private final Findings findings = new Findings();

  Audit(Cluster cluster, Terminal terminal) {
    this.cluster = cluster;
    this.terminal = terminal;
  }

  /** The sink's tables are compared too, if there is a database. */
  BalanceSheet run(Optional<Database> database) {
    try (Scratch scratch = new Scratch()) {
      return run(database, cut(), scratch);
    }
  }

  private BalanceSheet run(Optional<Database> database, Progress cut, Scratch scratch) {
    Run run = cut.run();
    Sides<Total> windows = new Sides<>(scratch, Codecs.TOTAL, Sums.OF_TOTALS);
    PublishedResults published = PublishedResults.read(cluster, cut, windows, findings);

    Offsets kept = Offsets.earliest(cluster, run.topic());
    Offsets starts = Offsets.startOf(run).max(kept);
    findings.notChecked(
        starts.minus(kept), "offset", "they are before the run's --starting-offsets");
    DayCheck days =
        new DayCheck(cluster, run, scratch, day -> published.isInCut(day.batch()), findings);
    published.checkWhatWasLeftOut(cluster, findings);
    Recounter recounter;
    try (RepeatCheck repeats = new RepeatCheck(run, findings)) {
      recounter = new Recounter(run, published, windows, repeats, days, findings);
      readInput(cut, starts, recounter);
      repeats.check(
          starts.partitionsAheadOf(Offsets.startOf(run)).isEmpty()
              && !InputSettings.of(cluster).isCompacted());
    }
    checkStrays(published.duplicates, "a duplicate", run, starts);

    checkStrays(published.late, "late", run, starts);
    checkStrays(published.future, "from the future", run, starts);
    checkStrays(published.unreadable, "unreadable", run, starts);
    recounter.futures().report(findings);

    noteWhatKafkaWithholds();
    RetentionGap removed = checkCounts(cut, starts, recounter);
    database.ifPresent(each -> checkTables(each, cut));
    Comparison comparison = new Comparison(cut, removed, findings);
    comparison.compare(windows, recounter);
    return comparison.balanceSheet(recounter.counts(), recounter.records(), days.compare(removed));
  }

  private void checkTables(Database database, Progress cut) {
    long rows =
        new TableCheck(database, cluster, findings::difference, findings::notChecked)
            .compareUpTo(cut);
    terminal.say("Compared " + Figures.count(rows, "row") + " of the tables at " + database + ".");
  }

  private Progress cut() {
    Progress cut =
        new TopicReader(cluster)
            .lastProgress()
            .orElseThrow(
                () ->
                    Failure.of("The consumer has not finished a batch yet. Try again after one."));
    String topic = cluster.topics().input();
    if (!TopicIdentity.mayBeSame(cut.run().topicId(), cluster.topicId(topic).orElse(null))) {
      throw NeedsReset.because(
          "%s was deleted or recreated after these totals were counted, so nothing can be checked."
              .formatted(topic));
    }
    List<Integer> lost = Offsets.endOf(cut).partitionsAheadOf(Offsets.latest(cluster, topic));
    if (!lost.isEmpty()) {
      throw NeedsReset.because(
          "Kafka has lost records of partition " + lost.get(0) + " that were counted.");
    }
    TopicIdentity.requireSameRecords(cluster, cut);
    return cut;
  }

  private void noteWhatKafkaWithholds() {
    for (OpenTransaction open : OpenTransaction.in(cluster, cluster.topics().input())) {
      findings.notChecked(
          open.heldBack(), "offset", "they " + open.inWords(open.since(cluster.connection())));
    }
    if (InputSettings.of(cluster).isCompacted()) {
      findings.notChecked("any sale that compaction removed from the input before it was read.");
    }
  }

  private void readInput(Progress cut, Offsets starts, Recounter recounter) {
    AtomicLong done = new AtomicLong();
    String all = Figures.count(cut.counts().read(), "record");
    Runnable sayProgress =
        () -> terminal.say("Recounted " + Figures.count(done.get()) + " of about " + all + " ...");
    try (Ticker ticker = new Ticker("audit-progress", Duration.ofSeconds(3), sayProgress)) {
      new TopicReader(cluster)
          .read(
              cut.run().topic(),
              starts.asMap(),
              cut.endOffsets(),
              record -> {
                recounter.add(record);
                done.incrementAndGet();
              });
    }
  }

  /** The recount has taken each place that fits its record out of the set. */
  private void checkStrays(Places strays, String listedAs, Run run, Offsets starts) {
    Offsets first = Offsets.startOf(run);
    strays.forEachPlace(
        place -> {
          boolean removed =
              !first.isPast(place.partition(), place.offset())
                  && starts.isPast(place.partition(), place.offset());
          if (!removed) {
            findings.aboutRecord(place, "is wrongly listed as " + listedAs);
          }
        });
  }

  /** Holds the consumer's running counts against the recount, and finds what retention took. */
  private RetentionGap checkCounts(Progress cut, Offsets starts, Recounter recounter) {
    Optional<Instant> latestRemoved =
        starts.partitionsAheadOf(Offsets.startOf(cut.run())).stream()
            .map(recounter::latestTimeBeforeFirstOf)
            .max(Comparator.naturalOrder());
    Counts gap = cut.counts().minus(recounter.counts());
    boolean explained =
        latestRemoved.isPresent()
            ? gap.counted() >= 0 && gap.late() >= 0 && gap.rejected() >= 0
            : gap.equals(Counts.NONE);
    if (!explained) {
      findings.difference(
          "The consumer reports %s, and the recount finds %s."
              .formatted(cut.counts().inWords(), recounter.counts().inWords()));
    }
    if (latestRemoved.isEmpty()) {
      return RetentionGap.NOTHING;
    }
    findings.notChecked(gap.read(), "record", "retention has removed them from the input");
    return new RetentionGap(
        gap.counted() + gap.late() - 2 * gap.retractions(),
        gap.retractions() > 0,
        latestRemoved.get());
  }
}
