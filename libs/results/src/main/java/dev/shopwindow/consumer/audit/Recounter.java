package dev.shopwindow.consumer.audit;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.result.Changes;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.result.internal.EventTimeWindows;
import dev.shopwindow.common.result.internal.RunDecoder;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.consumer.audit.AuditedState.Line;
import dev.shopwindow.consumer.audit.AuditedState.Listing;
import dev.shopwindow.consumer.audit.Sides.Side;
import dev.shopwindow.consumer.read.Places;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Goes through the input, matches each record with its verdict, and sums the windows anew. */
final class Recounter {
  private static final Comparator<Line> BY_TIME =
      Comparator.comparing(line -> line.sale().transactionTimestamp());

  private final Settings settings;
  private final RunDecoder decoder;
  private final RepeatCheck repeats;
  private final KeyCheck keys;
  private final FutureCheck futures;
  private final DayCheck days;
  private final Map<String, Instant> newestOfFormat1 = new HashMap<>();
  private final PublishedResults published;
  private final Findings findings;
  private final Sides<Total> windows;
  private long records;
  private long retractions;
  private long counted;
  private long late;
  private long rejected;
  private long filtered;
  private long sales;

  Recounter(
      Run run,
      PublishedResults published,
      Sides<Total> windows,
      RepeatCheck repeats,
      KeyCheck keys,
      DayCheck days,
      Findings findings) {
    this.settings = run.settings();
    this.decoder = new RunDecoder(settings, run.cutover());
    this.repeats = repeats;
    this.keys = keys;
    this.futures = new FutureCheck(run.clockSkews());
    this.days = days;
    this.windows = windows;
    this.published = published;
    this.findings = findings;
  }

  /**
   * Takes the record's place out of the published, so that what is left there matches no record.
   */
  void add(ConsumerRecord<byte[], byte[]> record) {
    records++;
    futures.see(record);
    List<Item> state = new ArrayList<>();
    for (Item item : decoder.decode(record)) {
      SaleKey key = item.key();
      if (key == null) {
        addWithoutKey(record, Place.of(record, item), item.reading());
        continue;
      }
      if (!state.isEmpty() && !key.equals(state.get(0).key())) {
        addState(record, state);
        state.clear();
      }
      state.add(item);
    }
    if (!state.isEmpty()) {
      addState(record, state);
    }
  }

  private void addWithoutKey(ConsumerRecord<byte[], byte[]> record, Place place, Reading reading) {
    if (!(reading instanceof Sale sale)) {
      addRejection(place, (Rejection) reading);
      return;
    }
    if (isFromTheFuture(record, List.of(new Line(place, sale)))) {
      return;
    }
    if (sale.eventId() != null) {
      boolean listed = published.duplicates.remove(place);
      repeats.add(sale, place, record.timestamp(), decoder.isTimedByKafka(record), listed);
      if (listed) {
        rejected++;
        return;
      }
    }
    if (decoder.isOfFormat1(record)) {
      newestOfFormat1.merge(
          sale.shopId(),
          sale.transactionTimestamp(),
          BinaryOperator.maxBy(Comparator.naturalOrder()));
    }
    retractions += sale.retraction() ? 1 : 0;
    addCountedOrLate(place);
    addToTheSums(sale);
  }

  private void addRejection(Place place, Rejection rejection) {
    rejected++;
    if (rejection.reason() == Rejection.Reason.FILTERED) {
      filtered++;
      if (!published.filtered.remove(place)) {
        findings.aboutRecord(place, "fails the filter, and is not listed as filtered");
      }
    } else if (!published.unreadable.remove(place)) {
      findings.aboutRecord(place, "cannot be read, and is not listed as rejected");
    }
  }

  /** Its sales reach the sums only if it turns out to be the final state of its key. */
  private void addState(ConsumerRecord<byte[], byte[]> record, List<Item> items) {
    Item first = items.get(0);
    Place place = Place.of(record, first);
    List<Line> lines = new ArrayList<>(items.size());
    for (Item item : items) {
      if (item.reading() instanceof Sale sale) {
        lines.add(new Line(Place.of(record, item), sale));
      }
    }
    if (!lines.isEmpty() && isFromTheFuture(record, lines)) {
      return;
    }
    SaleKey key = requireNonNull(first.key());
    keys.add(
        new AuditedState(
            key.name(),
            key.version(),
            place,
            record.timestamp(),
            decoder.isTimedByKafka(record),
            lines.isEmpty() ? takeListingOfRemoval(place) : takeListing(lines),
            AuditedState.pack(lines)));
  }

  private Listing takeListingOfRemoval(Place place) {
    if (!published.filtered.remove(place)) {
      counted++;
      return Listing.ACCEPTED;
    }
    rejected++;
    filtered++;
    return Listing.FILTERED;
  }

  private Listing takeListing(List<Line> lines) {
    Place first = lines.get(0).place();
    if (published.duplicates.contains(first)) {
      reject(lines, published.duplicates, "repeats a state, and is not listed as a duplicate");
      return Listing.DUPLICATE;
    }
    if (published.outdated.contains(first)) {
      reject(lines, published.outdated, "is of an outdated order, and is not listed as outdated");
      return Listing.OUTDATED;
    }
    lines.forEach(line -> addCountedOrLate(line.place()));
    return Listing.ACCEPTED;
  }

  /** Rejects a sale if so. Of a keyed order, the latest line decides for all. */
  private boolean isFromTheFuture(ConsumerRecord<byte[], byte[]> record, List<Line> lines) {
    Line latest = Collections.max(lines, BY_TIME);
    boolean listed = published.future.contains(latest.place());
    if (listed) {
      futures.addListed(record, latest.place(), latest.sale());
    } else if (!futures.mustBeRejected(record, latest.sale())) {
      return false;
    }
    reject(lines, published.future, "is from the future, and not listed as rejected");
    return true;
  }

  private void reject(List<Line> lines, Places listed, String ifMissing) {
    for (Line line : lines) {
      rejected++;
      if (!listed.remove(line.place())) {
        findings.aboutRecord(line.place(), ifMissing);
      }
    }
  }

  private void addCountedOrLate(Place place) {
    if (published.late.remove(place)) {
      late++;
    } else {
      counted++;
    }
  }

  /** Adds a sale that counts in the end to its day and its windows. */
  void addToTheSums(Sale sale) {
    sales += sale.count();
    days.add(sale);
    long time = sale.transactionTimestamp().getEpochSecond();
    long length = settings.window().toSeconds();
    long slide = settings.slide().toSeconds();
    for (long start = time - time % slide; start + length > time; start -= slide) {
      Window window =
          new Window(Instant.ofEpochSecond(start), Instant.ofEpochSecond(start + length));
      windows.add(Side.RECOUNTED, Total.of(window, sale));
    }
  }

  Counts counts(Changes changes) {
    return new Counts(verdicts(), counted, late, rejected, retractions, filtered, changes);
  }

  long verdicts() {
    return counted + late + rejected;
  }

  /** The number of sales in the sums. */
  long sales() {
    return sales;
  }

  long records() {
    return records;
  }

  /** Whether a window may hold sales from before its shop's windows had currencies. */
  boolean mayBeOfFormat1(Total total) {
    Instant newest = newestOfFormat1.get(total.shopId());
    return newest != null
        && total
            .windowStart()
            .isBefore(new EventTimeWindows(settings).lastEndBy(newest.plus(settings.window())));
  }

  FutureCheck futures() {
    return futures;
  }
}
