package dev.shopwindow.consumer.audit;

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
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.audit.Sides.Side;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;

/** Goes through the input, matches each record with its verdict, and sums the windows anew. */
final class Recounter {
  private final Settings settings;
  private final RunDecoder decoder;
  private final RepeatCheck repeats;
  private final FutureCheck futures;
  private final DayCheck days;
  private final Map<String, Instant> newestOfFormat1 = new HashMap<>();
  private final PublishedResults published;
  private final Findings findings;
  private final Sides<Total> windows;
  private final Map<Integer, Instant> firstArrivals = new HashMap<>();
  private long records;
  private long retractions;
  private long counted;
  private long late;
  private long rejected;

  Recounter(
      Run run,
      PublishedResults published,
      Sides<Total> windows,
      RepeatCheck repeats,
      DayCheck days,
      Findings findings) {
    this.settings = run.settings();
    this.decoder = new RunDecoder(settings, run.cutover());
    this.repeats = repeats;
    this.futures = new FutureCheck(settings.maxClockSkew());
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
    if (record.timestampType() == TimestampType.LOG_APPEND_TIME) {
      firstArrivals.putIfAbsent(record.partition(), Instant.ofEpochMilli(record.timestamp()));
    }
    for (Item item : decoder.decode(record)) {
      add(record, Place.of(record, item), item.reading());
    }
  }

  private void add(ConsumerRecord<byte[], byte[]> record, Place place, Reading reading) {
    Instant arrival = Instant.ofEpochMilli(record.timestamp());
    if (!(reading instanceof Sale sale)) {
      rejected++;
      if (!published.unreadable.remove(place)) {
        findings.aboutRecord(place, "cannot be read, and is not listed as rejected");
      }
      return;
    }
    boolean ahead =
        record.timestamp() >= 0
            && sale.transactionTimestamp().isAfter(arrival.plus(settings.maxClockSkew()));
    boolean listedAsFuture = published.future.remove(place);
    if (ahead || listedAsFuture) {
      rejected++;
      if (!listedAsFuture) {
        findings.aboutRecord(place, "is from the future, and not listed as rejected");
      } else if (!ahead) {
        futures.addListed(record, place, sale);
      }
      return;
    }
    if (sale.eventId() != null) {
      boolean listed = published.duplicates.remove(place);
      repeats.add(sale, place, record.timestamp(), listed);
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
    days.add(sale);
    retractions += sale.retraction() ? 1 : 0;
    if (published.late.remove(place)) {
      late++;
    } else {
      counted++;
    }
    addToItsWindows(sale);
  }

  private void addToItsWindows(Sale sale) {
    long time = sale.transactionTimestamp().getEpochSecond();
    long length = settings.window().toSeconds();
    long slide = settings.slide().toSeconds();
    for (long start = time - time % slide; start + length > time; start -= slide) {
      Window window =
          new Window(Instant.ofEpochSecond(start), Instant.ofEpochSecond(start + length));
      windows.add(Side.RECOUNTED, Total.of(window, sale));
    }
  }

  Counts counts() {
    return new Counts(counted + late + rejected, counted, late, rejected, retractions);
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

  /** No sale before a partition's first remaining record can be dated later than this. */
  Instant latestTimeBeforeFirstOf(int partition) {
    Instant arrival = firstArrivals.get(partition);
    return arrival == null ? Instant.MAX : arrival.plus(settings.maxClockSkew());
  }
}
