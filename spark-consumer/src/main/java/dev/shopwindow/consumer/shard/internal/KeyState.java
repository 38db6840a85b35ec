package dev.shopwindow.consumer.shard.internal;

import static dev.shopwindow.consumer.shard.internal.Varints.getVarint;
import static dev.shopwindow.consumer.shard.internal.Varints.putVarint;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * One state of a sale or an order. It crosses the shuffle and is stored as the same bytes, so their
 * form must never change. Its lines stay packed until they are needed, as most never are.
 */
public final class KeyState {
  private static final int LATE = 1;
  private static final int TIMED_BY_KAFKA = 2;
  private static final int FLAG_BITS = 2;
  private static final byte[] NO_TEXT = {};

  private final Rank rank;
  private final Place place;
  private final int sizeAndFlags;
  private final byte[] lines;

  /** A sale of the state, and its place in the input. It has no event id. */
  public record Line(Place place, Sale sale) {}

  private KeyState(Rank rank, Place place, int sizeAndFlags, byte[] lines) {
    this.rank = rank;
    this.place = place;
    this.sizeAndFlags = sizeAndFlags;
    this.lines = lines;
  }

  /**
   * The state that these items of a record make up, all of which have its key.
   *
   * @param late whether any of them has missed a window
   */
  public static KeyState of(
      ConsumerRecord<byte[], byte[]> record, List<Item> items, boolean late, boolean timedByKafka) {
    Item first = items.get(0);
    BigDecimal version = requireNonNull(first.key()).version();
    ByteBuffer lines = ByteBuffer.allocate(64);
    int size = 0;
    for (Item item : items) {
      if (item.reading() instanceof Sale sale) {
        lines = append(item.number(), sale, lines);
        size++;
      }
    }
    return new KeyState(
        new Rank(version, version != null, record.timestamp(), record.partition()),
        Place.of(record, first),
        (size << FLAG_BITS) | (late ? LATE : 0) | (timedByKafka ? TIMED_BY_KAFKA : 0),
        Arrays.copyOf(lines.array(), lines.position()));
  }

  /** The place of its first item. */
  public Place place() {
    return place;
  }

  /** The number of its lines. A removal has none. */
  public int size() {
    return sizeAndFlags >> FLAG_BITS;
  }

  /** Whether any of its lines had missed a window when it was read. */
  public boolean isLate() {
    return (sizeAndFlags & LATE) != 0;
  }

  public List<Line> lines() {
    ByteBuffer bytes = ByteBuffer.wrap(lines);
    List<Line> all = new ArrayList<>(size());
    while (bytes.hasRemaining()) {
      var at = new Place(place.partition(), place.offset(), (int) getVarint(bytes));
      Instant time = Instant.EPOCH.plus(getVarint(bytes), ChronoUnit.MICROS);
      BigDecimal amount = BigDecimal.valueOf(getVarint(bytes), Decimals.SCALE);
      BigDecimal money = BigDecimal.valueOf(getVarint(bytes), Decimals.SCALE);
      all.add(
          new Line(at, new Sale(time, text(bytes), text(bytes), amount, money, text(bytes), null)));
    }
    return all;
  }

  /** A time that is Kafka's own differs each time that a state is sent, and is not compared. */
  boolean hasTheSalesOf(KeyState other) {
    if (size() != other.size()) {
      return false;
    }
    boolean withTimes = (sizeAndFlags & other.sizeAndFlags & TIMED_BY_KAFKA) == 0;
    List<Line> own = lines();
    List<Line> others = other.lines();
    for (int line = 0; line < own.size(); line++) {
      if (!areEqual(own.get(line).sale(), others.get(line).sale(), withTimes)) {
        return false;
      }
    }
    return true;
  }

  private static boolean areEqual(Sale one, Sale other, boolean withTimes) {
    return one.totalCost().compareTo(other.totalCost()) == 0
        && one.amount().compareTo(other.amount()) == 0
        && one.shopId().equals(other.shopId())
        && Objects.equals(one.productId(), other.productId())
        && Objects.equals(one.currency(), other.currency())
        && (!withTimes || one.transactionTimestamp().equals(other.transactionTimestamp()));
  }

  Rank rank() {
    return rank;
  }

  KeyState with(Rank other) {
    return other.equals(rank) ? this : new KeyState(other, place, sizeAndFlags, lines);
  }

  /** It takes no more bytes than this. */
  int maxBytes() {
    return Rank.MAX_BYTES + 5 * Varints.MAX_BYTES + lines.length;
  }

  void writeTo(ByteBuffer bytes) {
    rank.writeTo(bytes);
    putVarint(place.partition(), bytes);
    putVarint(place.offset(), bytes);
    putVarint(place.item(), bytes);
    putVarint(sizeAndFlags, bytes);
    putVarint(lines.length, bytes);
    bytes.put(lines);
  }

  static KeyState readFrom(ByteBuffer bytes) {
    Rank rank = Rank.readFrom(bytes);
    var place = new Place((int) getVarint(bytes), getVarint(bytes), (int) getVarint(bytes));
    int sizeAndFlags = (int) getVarint(bytes);
    byte[] lines = new byte[(int) getVarint(bytes)];
    bytes.get(lines);
    return new KeyState(rank, place, sizeAndFlags, lines);
  }

  private static ByteBuffer append(int item, Sale sale, ByteBuffer before) {
    byte[] shop = utf8(sale.shopId());
    byte[] product = utf8(sale.productId());
    byte[] currency = utf8(sale.currency());
    ByteBuffer bytes =
        Varints.withRoomFor(
            4 * Varints.MAX_BYTES + shop.length + product.length + currency.length, before);
    Instant time = sale.transactionTimestamp();
    putVarint(item, bytes);
    putVarint(time.getEpochSecond() * 1_000_000 + time.getNano() / 1_000, bytes);
    putVarint(Fingerprinter.unscaled(sale.amount()), bytes);
    putVarint(Fingerprinter.unscaled(sale.totalCost()), bytes);
    put(shop, bytes);
    put(product, bytes);
    put(currency, bytes);
    return bytes;
  }

  private static byte[] utf8(@Nullable String text) {
    return text == null ? NO_TEXT : text.getBytes(UTF_8);
  }

  private static void put(byte[] text, ByteBuffer bytes) {
    putVarint(text.length, bytes);
    bytes.put(text);
  }

  /** A sale takes the empty text for none. */
  private static String text(ByteBuffer bytes) {
    byte[] utf8 = new byte[(int) getVarint(bytes)];
    bytes.get(utf8);
    return new String(utf8, UTF_8);
  }
}
