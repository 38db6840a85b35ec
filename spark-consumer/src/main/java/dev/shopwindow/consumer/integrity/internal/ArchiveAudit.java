package dev.shopwindow.consumer.integrity.internal;

import com.google.common.collect.Sets;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.internal.InputSettings;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.result.internal.RunDecoder;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.archive.internal.RejectedSales;
import dev.shopwindow.consumer.audit.internal.PublishedRetractions;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.store.Manifest;
import dev.shopwindow.consumer.store.internal.StorageOptions;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.archive.ArchiveSnapshot;
import dev.shopwindow.consumer.store.internal.archive.ArchivedFile;
import dev.shopwindow.consumer.store.internal.archive.ArchivedSum;
import dev.shopwindow.consumer.store.internal.archive.StoredArchive;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/**
 * Holds the archive's files against their checksums, and its days against a recount. The archive
 * trails the totals, so the recount is one of its own, up to where the archive ends.
 */
final class ArchiveAudit {
  private final Cluster cluster;
  private final Terminal terminal;
  private final Consumer<String> notChecked;
  private final List<String> differences = new ArrayList<>();
  private final Map<String, Map<@Nullable String, Sum>> recounted = new HashMap<>();
  private final Map<Integer, Instant> firstArrivals = new HashMap<>();

  ArchiveAudit(Cluster cluster, Terminal terminal, Consumer<String> notChecked) {
    this.cluster = cluster;
    this.terminal = terminal;
    this.notChecked = notChecked;
  }

  List<String> differences(StorageOptions storage) {
    Run run = new TopicReader(cluster).lastProgress().orElseThrow().run();
    Optional<ArchiveSnapshot> found;
    try {
      found = read(storage.open(), run);
    } catch (Failure e) {
      String cause = String.valueOf(e.getMessage()).replace('\n', ' ');
      if (NeedsReset.in(e).isPresent()) {
        return List.of(cause);
      }
      // An archive that is out of reach is not wrong, and the rest of the audit needs only Kafka.
      notChecked.accept("the archive. " + cause);
      return List.of();
    }
    found.ifPresent(snapshot -> compare(snapshot, run));
    return differences;
  }

  private Optional<ArchiveSnapshot> read(StoredState state, Run run) {
    StoredArchive archive = state.archive();
    Optional<Manifest> manifest = archive.manifest();
    if (manifest.isPresent() && manifest.get().runId().equals(run.id())) {
      return Optional.of(archive.reader().readAll());
    }
    if (manifest.isPresent()) {
      notChecked.accept("the archive in " + archive + ": it belongs to another run.");
    } else if (!state.hasArchiveInside()) {
      notChecked.accept("the archive: there is none in " + archive + ".");
    }
    return Optional.empty();
  }

  private void compare(ArchiveSnapshot snapshot, Run run) {
    snapshot.damage().forEach(damage -> differences.add(damage.inWords()));
    snapshot.straysInWords().ifPresent(differences::add);
    if (!snapshot.damage().isEmpty()) {
      notChecked.accept(
          "the archive's days, since it is damaged. For the ways on, see: "
              + Deployment.ofThisProcess().command("archive"));
      return;
    }
    if (!snapshot.writtenOff().isEmpty()) {
      notChecked.accept(
          "the archive's files that were written off: "
              + ArchivedFile.inWords(snapshot.writtenOff())
              + ".");
    }
    long days = 0;
    if (InputSettings.of(cluster).isCompacted()) {
      notChecked.accept("the archive's days, since the input is compacted.");
    } else {
      Manifest manifest = snapshot.manifest();
      days =
          salesThatDoNotCount(new Offsets(manifest.endOffsets()), run)
              .map(leftOut -> compareDays(snapshot, recount(manifest, run, leftOut)))
              .orElse(0L);
    }
    terminal.say(
        "Compared %s and %s of the archive."
            .formatted(Figures.count(snapshot.sound().size(), "file"), Figures.count(days, "day")));
  }

  /**
   * The sales that were rejected, and those that a row of the archive must cancel. The audit of the
   * topics checks both lists. There is no answer if the second cannot be read.
   */
  private Optional<Places> salesThatDoNotCount(Offsets ends, Run run) {
    Places places = RejectedSales.read(cluster, 0, ends, new AtomicLong()).places();
    // Asked anew, since the archive may have got past the progress that gave the run.
    Counts counts = new TopicReader(cluster).lastProgress().orElseThrow().counts();
    var retractions = new PublishedRetractions(cluster, run);
    if (counts.changes().retracted() > 0
        && !retractions.read(ends, retraction -> places.add(retraction.original()))) {
      notChecked.accept("the archive's days: " + retractions.whyUnread());
      return Optional.empty();
    }
    return Optional.of(places);
  }

  /** Returns the latest time that a sale may have which retention has removed. */
  private Optional<Instant> recount(Manifest manifest, Run run, Places leftOut) {
    Offsets ends = new Offsets(manifest.endOffsets());
    Offsets first = new Offsets(manifest.startOffsets());
    RunDecoder decoder = new RunDecoder(run.settings(), run.cutover());
    Offsets starts = first.max(Offsets.earliest(cluster, run.topic()));
    new TopicReader(cluster)
        .read(
            run.topic(),
            starts.asMap(),
            ends.asMap(),
            record -> {
              if (record.timestampType() == TimestampType.LOG_APPEND_TIME) {
                firstArrivals.putIfAbsent(
                    record.partition(), Instant.ofEpochMilli(record.timestamp()));
              }
              for (Item item : decoder.decode(record)) {
                if (item.reading() instanceof Sale sale
                    && !leftOut.contains(Place.of(record, item))) {
                  LocalDate day = LocalDate.ofInstant(sale.transactionTimestamp(), manifest.zone());
                  recounted
                      .computeIfAbsent(day.toString(), date -> new HashMap<>())
                      .merge(sale.currency(), Sum.of(sale), Sum::plus);
                }
              }
            });
    return starts.partitionsAheadOf(first).stream()
        .map(firstArrivals::get)
        .map(time -> time == null ? Instant.MAX : time.plus(Collections.max(run.clockSkews())))
        .max(Comparator.naturalOrder());
  }

  /** Returns the number of days that it could check. */
  private long compareDays(ArchiveSnapshot snapshot, Optional<Instant> latestRemoved) {
    Map<String, List<ArchivedFile>> byDate =
        Stream.concat(snapshot.sound().keySet().stream(), snapshot.writtenOff().stream())
            .collect(Collectors.groupingBy(ArchivedFile::date));
    long checked = 0;
    long incomplete = 0;
    for (String date : new TreeSet<>(Sets.union(byDate.keySet(), recounted.keySet()))) {
      List<ArchivedFile> files = byDate.getOrDefault(date, List.of());
      if (files.stream().anyMatch(file -> file.takings() == null)) {
        notChecked.accept(
            "%s in the archive: its sales are not all known.".formatted(Printable.of(date)));
        continue;
      }
      List<ArchivedSum> archived =
          total(files.stream().flatMap(file -> Objects.requireNonNull(file.takings()).stream()));
      List<ArchivedSum> found =
          total(
              recounted.getOrDefault(date, Map.of()).entrySet().stream()
                  .map(each -> ArchivedSum.of(each.getKey(), each.getValue())));
      if (!archived.equals(found) && mayBeIncomplete(date, snapshot.manifest(), latestRemoved)) {
        incomplete++;
        continue;
      }
      checked++;
      if (!archived.equals(found)) {
        differences.add(
            "Day %s: the archive has %s, and the recount finds %s."
                .formatted(Printable.of(date), inWords(archived), inWords(found)));
      }
    }
    if (incomplete > 0) {
      notChecked.accept(
          Figures.count(incomplete, "day")
              + " of the archive: retention has removed some or all of their sales.");
    }
    return checked;
  }

  /** A currency whose sales were all retracted is left out. */
  private static List<ArchivedSum> total(Stream<ArchivedSum> parts) {
    return ArchivedSum.total(parts).stream().filter(each -> !each.sum().isZero()).toList();
  }

  private boolean mayBeIncomplete(String date, Manifest manifest, Optional<Instant> latestRemoved) {
    return latestRemoved
        .filter(
            time ->
                time.equals(Instant.MAX)
                    || date.compareTo(LocalDate.ofInstant(time, manifest.zone()).toString()) <= 0)
        .isPresent();
  }

  private static String inWords(List<ArchivedSum> all) {
    BigDecimal units =
        all.stream().map(ArchivedSum::units).reduce(BigDecimal.ZERO, BigDecimal::add);
    return ArchivedSum.inWords(all) + " (" + Figures.decimal(units) + " units)";
  }
}
