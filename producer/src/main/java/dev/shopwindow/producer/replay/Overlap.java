package dev.shopwindow.producer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.producer.file.SalesFiles;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import dev.shopwindow.producer.replay.SharedDays.Share;
import dev.shopwindow.producer.replay.Sighting.Source;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Holds a load against the sales that a topic has. Those that it repeats or replaces count once. If
 * it adds to a day that has any others, only the user knows whether they are the same sales.
 */
final class Overlap {
  /** A business day lies within this of each of its sales, in any zone. */
  private static final Duration AROUND = Duration.ofDays(2);

  private final SalesFiles load;
  private final Instant idsKnownSince;
  private final ExternalSort<Sighting> sightings;
  private final SharedDays days;
  private boolean hasSightings;
  private boolean repeatsForgottenIds;

  // These are the sightings of one identity.
  private @Nullable Sighting counted;
  private @Nullable Sighting loaded;

  /** The consumer may have forgotten the ids that arrived before {@code idsKnownSince}. */
  Overlap(SalesFiles load, ZoneId zone, Instant idsKnownSince, Scratch scratch) {
    this.load = load;
    this.idsKnownSince = idsKnownSince;
    this.days = new SharedDays(zone);
    this.sightings =
        new ExternalSort<>(
            scratch, new Sighting.OnDisk(), Sighting.BY_IDENTITY, ExternalSort.USUAL_MEMORY);
  }

  boolean concerns(DayTotal day) {
    return load.books().hasShop(day.shopId())
        && isNear(day.day().atStartOfDay(ZoneOffset.UTC).toInstant());
  }

  /** Takes a day that the consumer has published. All days come before any record. */
  void add(DayTotal day) {
    days.addCounted(day);
  }

  /** Takes a record of the topic, with those of its items that the consumer accepts. */
  void add(ConsumerRecord<byte[], byte[]> record, List<Item> items) {
    Source source = sourceOf(record);
    Map<SaleKey, List<Sale>> states = new LinkedHashMap<>();
    for (Item item : items) {
      if (item.key() != null) {
        List<Sale> lines = states.computeIfAbsent(item.key(), unused -> new ArrayList<>());
        if (item.reading() instanceof Sale sale && load.books().hasShop(sale.shopId())) {
          lines.add(sale);
        }
      } else if (item.reading() instanceof Sale sale && concerns(sale, source)) {
        add(Sighting.of(source, record.timestamp(), null, List.of(sale)));
      }
    }
    states.forEach((key, lines) -> add(Sighting.of(source, record.timestamp(), key, lines)));
  }

  private Source sourceOf(ConsumerRecord<byte[], byte[]> record) {
    Header header = record.headers().lastHeader(SaleEncoder.LOAD_HEADER);
    String id = header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    String ofTheFiles = load.loadId().substring(0, load.loadId().indexOf('-') + 1);
    return id.startsWith(ofTheFiles) && !id.equals(load.loadId())
        ? Source.ANOTHER_READING
        : Source.ELSEWHERE;
  }

  private boolean concerns(Sale sale, Source source) {
    return load.books().hasShop(sale.shopId())
        && (source == Source.ANOTHER_READING || isNear(sale.transactionTimestamp()));
  }

  private boolean isNear(Instant time) {
    return time.isAfter(load.books().first().minus(AROUND))
        && time.isBefore(load.books().last().plus(AROUND));
  }

  private void add(Sighting sighting) {
    if (sighting.hasKey() || sighting.lines().get(0).eventId() != null) {
      hasSightings |= !sighting.lines().isEmpty();
      sightings.add(sighting);
    } else {
      addUnmatched(sighting);
    }
  }

  /** Call it once. {@code hasSeenAll} is whether it was given every record that was counted. */
  List<String> warnings(boolean hasSeenAll, StopSignal stop) {
    if (!hasSightings && days.isEmpty()) {
      return List.of();
    }
    BiPredicate<@Nullable SaleKey, List<Sale>> adder =
        (key, lines) -> {
          add(Sighting.of(Source.THIS_LOAD, 0, key, lines));
          return !stop.isRaised();
        };
    load.forEachRecord(adder);
    load.forEachRemoval((key, shop) -> adder.test(key, List.of()));
    sightings.read(
        sighting -> {
          gather(sighting);
          return !stop.isRaised();
        });
    compare();
    if (!hasSeenAll) {
      days.takeUnseenSalesForOthers();
    }
    return stop.isRaised()
        ? List.of()
        : Stream.concat(ofSharedDays().stream(), ofLostOrders().stream()).toList();
  }

  private void gather(Sighting next) {
    Sighting any = counted != null ? counted : loaded;
    if (any != null && any.identity() != next.identity()) {
      compare();
    }
    if (next.source() == Source.THIS_LOAD) {
      loaded = next;
    } else if (counted == null || next.holdsAgainst(counted)) {
      counted = next;
    }
  }

  private void compare() {
    Sighting before = counted;
    Sighting after = loaded;
    counted = null;
    loaded = null;
    if (before == null || after == null || before.lines().isEmpty()) {
      Stream.of(before, after).filter(Objects::nonNull).forEach(this::addUnmatched);
    } else if (mayBeForgotten(before)) {
      repeatsForgottenIds = true;
      days.add(Share.OTHER, before.lines());
      days.add(Share.ADDED, after.lines());
    } else {
      days.add(Share.MATCHED, before.lines());
      if (before.hasKey() && seemsAnotherOrder(before, after)) {
        days.add(Share.LOST, before.lines());
      }
    }
  }

  private boolean mayBeForgotten(Sighting sale) {
    return !sale.hasKey() && sale.arrival() >= 0 && sale.arrival() < idsKnownSince.toEpochMilli();
  }

  /** Another reading of the same file is meant to move its orders. */
  private boolean seemsAnotherOrder(Sighting before, Sighting after) {
    if (before.source() == Source.ANOTHER_READING || after.lines().isEmpty()) {
      return false;
    }
    Predicate<Sale> isARefund = line -> line.totalCost().signum() < 0;
    if (after.lines().stream().allMatch(isARefund)) {
      return !before.lines().stream().allMatch(isARefund);
    }
    Set<LocalDate> itsDays = before.lines().stream().map(days::dayOf).collect(Collectors.toSet());
    return after.lines().stream().map(days::dayOf).noneMatch(itsDays::contains);
  }

  private void addUnmatched(Sighting sighting) {
    if (sighting.source() == Source.THIS_LOAD) {
      days.add(Share.ADDED, sighting.lines());
      return;
    }
    List<Sale> lines =
        sighting.lines().stream().filter(line -> concerns(line, sighting.source())).toList();
    days.add(Share.OTHER, lines);
    if (sighting.source() == Source.ANOTHER_READING) {
      days.add(Share.OF_ANOTHER_READING, lines);
    }
  }

  private Optional<String> ofSharedDays() {
    String table = days.shared();
    if (table.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        """
        Warning: this load adds to days that already have sales.
        %s
        %s
        If they are the same sales, they will count twice. To have each count once:
          - give --map key=COLUMN in every load, and live records the same key, so that one replaces the other, or
          - if the earlier sales have no key, send the right file to another --topic, with a consumer of its own.
        With --strict, nothing is sent after this warning."""
            .formatted(table, origin()));
  }

  private String origin() {
    if (days.hasAny(Share.OF_ANOTHER_READING)) {
      return "The same file was loaded before and read in another way, as with another --zone or --map.";
    }
    if (repeatsForgottenIds) {
      return "Some of these very sales were sent before, so long ago that --remember-ids may have let their ids go.";
    }
    return days.hasUnknownSources()
        ? "Not all of their records could be compared with this load, so they may also be its own duplicates, which count once."
        : "Those came from another source or file, and have other ids and keys than this load's.";
  }

  private Optional<String> ofLostOrders() {
    String table = days.losing();
    if (table.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        """
        Warning: this load replaces orders with ones that are of another day, or that hold only refunds.
        %s
        If they are corrections, all is well. If receipt numbers restart each day, or a refund has the number of
        its receipt, put the date in the key of every load: --map key=RECEIPT+DATE.
        With --strict, nothing is sent after this warning."""
            .formatted(table));
  }
}
