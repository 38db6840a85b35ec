package dev.shopwindow.consumer.shard.internal;

import static dev.shopwindow.consumer.shard.internal.Varints.getVarint;
import static dev.shopwindow.consumer.shard.internal.Varints.putVarint;

import com.google.common.base.Strings;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.window.PartialSum;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What goes with each fingerprint, so that a duplicate can be retracted without reading it again:
 * its place, time, shop, currency, money and units. That takes about ten bytes for a sale, since
 * numbers are varints and a shop is spelled out only once. These bytes are never stored.
 */
final class SaleDetails {
  private static final int LATE = 1;
  private static final int RETRACTION = 2;
  private static final int HAS_ITEM = 4;
  private static final int FLAG_BITS = 3;

  /** No sale takes more bytes than this, apart from the text of its shop. */
  private static final int MAX_BYTES = 64;

  private record Shop(String id, @Nullable String currency) {}

  private SaleDetails() {}

  static final class Writer {
    private final Map<Shop, Integer> shops = new HashMap<>();
    private ByteBuffer bytes = ByteBuffer.allocate(MAX_BYTES);
    private long lastOffset;

    void add(Sale sale, Fingerprint fingerprint, Place place, int millisOfMinute, boolean late) {
      reserve(MAX_BYTES);
      int flags =
          (late ? LATE : 0)
              | (sale.retraction() ? RETRACTION : 0)
              | (place.item() == 0 ? 0 : HAS_ITEM);
      putVarint(((place.offset() - lastOffset) << FLAG_BITS) | flags, bytes);
      lastOffset = place.offset();
      if (place.item() != 0) {
        putVarint(place.item(), bytes);
      }
      bytes.putChar((char) millisOfMinute);
      putVarint(fingerprint.totalCost(), bytes);
      putVarint(fingerprint.units(), bytes);
      int known = shops.size();
      int number = shops.computeIfAbsent(new Shop(sale.shopId(), sale.currency()), shop -> known);
      putVarint(number, bytes);
      if (number == known) {
        put(sale.shopId());
        put(Objects.requireNonNullElse(sale.currency(), ""));
      }
    }

    ByteBuffer written() {
      return bytes.slice(0, bytes.position());
    }

    private void put(String text) {
      reserve(Integer.BYTES + 1 + Character.BYTES * text.length());
      putVarint(text.length(), bytes);
      for (int at = 0; at < text.length(); at++) {
        bytes.putChar(text.charAt(at));
      }
    }

    private void reserve(int room) {
      bytes = Varints.withRoomFor(room, bytes);
    }
  }

  /** A cursor over what a {@link Writer} has written. */
  static final class Reader {
    private final ByteBuffer bytes;
    private final int partition;
    private final long minuteMillis;
    private final List<Shop> shops = new ArrayList<>();
    private long stepAndFlags;
    private long offset;
    private int item;
    private int millisOfMinute;
    private long totalCost;
    private long units;
    private int shop;

    Reader(ByteBuffer bytes, int partition, long minuteMillis) {
      this.bytes = bytes;
      this.partition = partition;
      this.minuteMillis = minuteMillis;
    }

    void next() {
      stepAndFlags = getVarint(bytes);
      offset += stepAndFlags >> FLAG_BITS;
      item = has(HAS_ITEM) ? (int) getVarint(bytes) : 0;
      millisOfMinute = bytes.getChar();
      totalCost = getVarint(bytes);
      units = getVarint(bytes);
      shop = (int) getVarint(bytes);
      if (shop == shops.size()) {
        shops.add(new Shop(text(), Strings.emptyToNull(text())));
      }
    }

    boolean isLate() {
      return has(LATE);
    }

    Place place() {
      return new Place(partition, offset, item);
    }

    PartialSum sum() {
      var sum =
          new Sum(
              BigDecimal.valueOf(totalCost, Decimals.SCALE),
              has(RETRACTION) ? -1 : 1,
              BigDecimal.valueOf(units, Decimals.SCALE));
      Shop soldIn = shops.get(shop);
      return new PartialSum(
          Instant.ofEpochMilli(minuteMillis + millisOfMinute),
          soldIn.id(),
          soldIn.currency(),
          sum.writtenIn(soldIn.currency()));
    }

    private boolean has(int flag) {
      return (stepAndFlags & flag) != 0;
    }

    private String text() {
      char[] text = new char[(int) getVarint(bytes)];
      for (int at = 0; at < text.length; at++) {
        text[at] = bytes.getChar();
      }
      return new String(text);
    }
  }
}
