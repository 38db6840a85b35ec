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
import dev.shopwindow.common.result.Changes;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.internal.RunDecoder;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.consumer.audit.KeyCheck.Loss;
import dev.shopwindow.consumer.audit.internal.PublishedRetractions;
import dev.shopwindow.consumer.jdbc.internal.Database;
import dev.shopwindow.consumer.jdbc.internal.TableCheck;
import dev.shopwindow.consumer.sort.internal.Codecs;
import dev.shopwindow.consumer.sort.internal.Sums;
import dev.shopwindow.producer.file.input.Scratch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;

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
    RetractionCheck retractions = new RetractionCheck(scratch, findings);
    PublishedResults published =
        PublishedResults.read(cluster, cut, windows, retractions, findings);

    Offsets kept = Offsets.earliest(cluster, run.topic());
    RemainingInput input = new RemainingInput(run, kept, InputSettings.of(cluster).isCompacted());
    findings.notChecked(
        input.starts().minus(kept), "offset", "they are before the run's --starting-offsets");
    DayCheck days =
        new DayCheck(cluster, run, scratch, day -> published.isInCut(day.batch()), findings);
    published.checkWhatWasLeftOut(cluster, findings);
    RepeatCheck repeats = new RepeatCheck(run, scratch, findings);
    KeyCheck keys = new KeyCheck(scratch, retractions, findings);
    Recounter recounter = new Recounter(run, published, windows, repeats, keys, days, findings);
    readInput(cut, input, recounter);
    repeats.check(!input.hasLostItsStart() && !input.isCompacted(), place -> saleAt(place, run));
    published.checkStrays(input, findings);
    recounter.futures().report(findings);

    // Only a run with keys has the replaced topic.
    Changes reported = cut.counts().changes();
    boolean hasKeys = !keys.isEmpty() || reported.retracted() > 0;
    boolean knowsRetractions = !hasKeys || readRetractions(cut, input, retractions);
    Loss loss = lossOf(input, hasKeys, cut.counts().read() - recounter.verdicts());
    keys.check(loss, recounter::addToTheSums);
    Counts counts =
        recounter.counts(knowsRetractions ? retractions.check() : retractions.unchecked(reported));

    noteWhatKafkaWithholds(input);
    Counts gap = checkCounts(cut.counts(), counts, loss);
    RetentionGap removed =
        loss == Loss.NONE
            ? RetentionGap.NOTHING
            : RetentionGap.of(
                input,
                cut.counts().sales() - recounter.sales(),
                gap.retractions() > 0 || (!knowsRetractions && gap.changes().retracted() > 0));
    if (loss != Loss.NONE) {
      findings.notChecked(
          gap.read(), "record", removed.cause() + " has removed them from the input");
    }
    database.ifPresent(each -> checkTables(each, cut));
    Comparison comparison = new Comparison(cut, removed, findings);
    comparison.compare(windows, recounter);
    return comparison.balanceSheet(counts, recounter.records(), days.compare(removed));
  }

  /** Says whether it could. A run in which no sale has changed need not have the topic. */
  private boolean readRetractions(Progress cut, RemainingInput input, RetractionCheck check) {
    var published = new PublishedRetractions(cluster, cut.run());
    boolean read =
        published.read(Offsets.endOf(cut), each -> check.addPublished(each, input::hasLost));
    if (!read && cut.counts().changes().retracted() > 0) {
      findings.notChecked("the retractions of the sales that changed: " + published.whyUnread());
      return false;
    }
    return true;
  }

  /** Compaction is an excuse only for keyed sales, of which it keeps the newest states. */
  private static Loss lossOf(RemainingInput input, boolean hasKeys, long missingVerdicts) {
    if (input.hasLostItsStart()) {
      return Loss.RETENTION;
    }
    return input.isCompacted() && hasKeys && missingVerdicts > 0 ? Loss.COMPACTION : Loss.NONE;
  }

  private Optional<Sale> saleAt(Place place, Run run) {
    RunDecoder decoder = new RunDecoder(run.settings(), run.cutover());
    List<Item> items = new ArrayList<>();
    new TopicReader(cluster)
        .read(
            run.topic(),
            Map.of(place.partition(), place.offset()),
            Map.of(place.partition(), place.offset() + 1),
            record -> items.addAll(decoder.decode(record)));
    return items.stream()
        .filter(item -> item.number() == place.item() && item.reading() instanceof Sale)
        .map(item -> (Sale) item.reading())
        .findAny();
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

  private void noteWhatKafkaWithholds(RemainingInput input) {
    for (OpenTransaction open : OpenTransaction.in(cluster, cluster.topics().input())) {
      findings.notChecked(
          open.heldBack(), "offset", "they " + open.inWords(open.since(cluster.connection())));
    }
    if (input.isCompacted()) {
      findings.notChecked("any sale that compaction removed from the input before it was read.");
    }
  }

  private void readInput(Progress cut, RemainingInput input, Recounter recounter) {
    AtomicLong done = new AtomicLong();
    String all = Figures.count(cut.counts().read(), "record");
    Runnable sayProgress =
        () -> terminal.say("Recounted " + Figures.count(done.get()) + " of about " + all + " ...");
    try (Ticker ticker = new Ticker("audit-progress", Duration.ofSeconds(3), sayProgress)) {
      new TopicReader(cluster)
          .read(
              cut.run().topic(),
              input.starts().asMap(),
              cut.endOffsets(),
              record -> {
                input.see(record);
                recounter.add(record);
                done.incrementAndGet();
              });
    }
  }

  /** Holds the consumer's running counts against the recount, and returns what that lacks. */
  private Counts checkCounts(Counts reported, Counts found, Loss loss) {
    Counts gap = reported.minus(found);
    boolean explained =
        loss == Loss.NONE
            ? gap.equals(Counts.NONE)
            : LongStream.of(
                    gap.counted(),
                    gap.late(),
                    gap.faults(),
                    gap.filtered(),
                    gap.changes().retracted(),
                    gap.changes().removals())
                .allMatch(missing -> missing >= 0);
    if (!explained) {
      findings.difference(
          "The consumer reports %s, and the recount finds %s."
              .formatted(inWords(reported), inWords(found)));
    }
    return gap;
  }

  private static String inWords(Counts counts) {
    Changes changes = counts.changes();
    return counts.filtered() == 0 && changes.equals(Changes.NONE)
        ? counts.inWords()
        : "%s (%s replaced, %s taken back by %s, %s filtered)"
            .formatted(
                counts.inWords(),
                Figures.count(changes.replaced()),
                Figures.count(changes.takenBack()),
                Figures.count(changes.removals(), "removal"),
                Figures.count(counts.filtered()));
  }
}
