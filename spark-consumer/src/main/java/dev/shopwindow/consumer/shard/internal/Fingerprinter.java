package dev.shopwindow.consumer.shard.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Takes the fingerprints of sales, in one thread. Checkpoints hold these hashes, so the bytes that
 * are hashed must never change.
 */
public final class Fingerprinter {
  private static final HashFunction HASH = Hashing.farmHashFingerprint64();
  private static final byte[] NONE = {};

  private ByteBuffer bytes = ByteBuffer.allocate(128);

  /** A time that is Kafka's own is left out, since a resent sale has a later one. */
  public Fingerprint of(Sale sale, boolean timedByKafka) {
    Instant time = timedByKafka ? Instant.EPOCH : sale.transactionTimestamp();
    long units = unscaled(sale.amount());
    long totalCost = unscaled(sale.totalCost());
    bytes.clear().putLong(time.getEpochSecond()).putLong(time.getNano());
    bytes.putLong(units).putLong(totalCost);
    int start = bytes.position();
    put(sale.eventId());
    put(sale.shopId());
    long ofTheId = HASH.hashBytes(bytes.array(), start, bytes.position() - start).asLong();
    put(sale.productId());
    put(sale.currency());
    // The second hash skips the first byte, which is always 0, as it did in format 2.
    return new Fingerprint(
        ofTheId, HASH.hashBytes(bytes.array(), 1, bytes.position() - 1).asLong(), totalCost, units);
  }

  static long unscaled(BigDecimal number) {
    return number.movePointRight(Decimals.SCALE).longValue();
  }

  private void put(@Nullable String text) {
    byte[] utf8 = text == null ? NONE : text.getBytes(UTF_8);
    bytes = Varints.withRoomFor(Integer.BYTES + utf8.length, bytes);
    bytes.putInt(utf8.length).put(utf8);
  }
}
