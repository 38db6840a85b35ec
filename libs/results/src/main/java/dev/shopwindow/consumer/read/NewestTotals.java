package dev.shopwindow.consumer.read;

import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.sort.internal.Codecs;
import dev.shopwindow.consumer.sort.internal.Sums;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.Codec;
import dev.shopwindow.producer.file.internal.sort.KeyedSort;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the newest total of each key of the totals topic. */
final class NewestTotals {
  /** What {@link Total#key} writes: the shop, the window's start and end, and maybe a currency. */
  private static final Pattern KEY =
      Pattern.compile("(.*)\\|([^|/]++)/([^|/]++)(?:\\|([^|]*+))?", Pattern.DOTALL);

  /** Of a tombstone's total, only the key matters. */
  private record Placed(Total total, int partition, boolean tombstone) {}

  private final String topic;
  private final Consumer<String> warnings;
  private final KeyedSort<Placed> newest;

  NewestTotals(Scratch scratch, String topic, Consumer<String> warnings) {
    this.topic = topic;
    this.warnings = warnings;
    Comparator<Placed> order = Comparator.comparing(Placed::total, Sums.OF_TOTALS.order());
    var rules = new KeyedSort.Rules<>(order, NewestTotals::keyOf, this::newer, false);
    this.newest = new KeyedSort<>(scratch, new PlacedCodec(), rules);
  }

  void add(Total total, int partition) {
    newest.add(new Placed(total, partition, false));
  }

  /** Forgets the totals that this key has had so far. */
  void remove(String key, int partition) {
    totalWith(key).ifPresent(total -> newest.add(new Placed(total, partition, true)));
  }

  /** In order, and without their batches. */
  void forEach(Consumer<Total> action) {
    newest.forEachGroup(
        group ->
            group.stream()
                .filter(each -> !each.tombstone())
                .map(each -> each.total().withoutBatch())
                .sorted(Total.ORDER)
                .forEachOrdered(action));
  }

  /** The parts of {@link Total#key}, which are quicker to have than its text. */
  private static Object keyOf(Placed placed) {
    Total total = placed.total();
    String currency =
        total.keyedByCurrency()
            ? Objects.requireNonNullElse(total.currency(), Currencies.NONE)
            : null;
    return Arrays.asList(total.windowStart(), total.windowEnd(), currency, total.shopId());
  }

  private static Optional<Total> totalWith(String key) {
    Matcher parts = KEY.matcher(key);
    if (!parts.matches()) {
      return Optional.empty();
    }
    try {
      Instant start = Instant.parse(parts.group(2));
      Instant end = Instant.parse(parts.group(3));
      String currency = parts.group(4);
      BigDecimal zero = BigDecimal.ZERO;
      return Optional.of(
              new Total(
                  start,
                  end,
                  parts.group(1),
                  zero,
                  0,
                  zero,
                  null,
                  null,
                  currency,
                  currency != null))
          .filter(total -> total.key().equals(key));
    } catch (DateTimeParseException notTheKeyOfATotal) {
      return Optional.empty();
    }
  }

  /**
   * By batch and not by offset: when partitions are added, a key moves and leaves its old value. A
   * tombstone has no batch.
   */
  private Placed newer(Placed first, Placed second) {
    Long known = first.total().batch();
    Long next = second.total().batch();
    if (known == null || next == null || next >= known) {
      return second;
    }
    if (first.partition() == second.partition()) {
      warnings.accept(
          "%s has a total of batch %d after one of batch %d, and compaction will keep the wrong one: %s"
              .formatted(topic, next, known, Printable.of(first.total().key())));
    }
    return first;
  }

  private static final class PlacedCodec implements Codec<Placed> {
    @Override
    public void write(Placed placed, DataOutput out) throws IOException {
      Codecs.TOTAL.write(placed.total(), out);
      out.writeInt(placed.partition());
      out.writeBoolean(placed.tombstone());
    }

    @Override
    public Placed read(DataInput in) throws IOException {
      return new Placed(Codecs.TOTAL.read(in), in.readInt(), in.readBoolean());
    }

    @Override
    public long heapBytes(Placed placed) {
      return Codecs.TOTAL.heapBytes(placed.total());
    }
  }
}
