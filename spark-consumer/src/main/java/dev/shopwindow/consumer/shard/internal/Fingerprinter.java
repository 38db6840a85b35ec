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

  public Fingerprint of(Sale sale) {
    Instant time = sale.transactionTimestamp();
    long units = unscaled(sale.amount());
    long totalCost = unscaled(sale.totalCost());
    bytes.clear().putLong(time.getEpochSecond()).putLong(time.getNano());
    bytes.putLong(units).putLong(totalCost);
    put(sale.eventId());
    put(sale.shopId());
    put(sale.productId());
    put(sale.currency());
    // These are two hashes of 64 bits. The second skips the first byte, which is always 0.
    return new Fingerprint(
        HASH.hashBytes(bytes.array(), 0, bytes.position()).asLong(),
        HASH.hashBytes(bytes.array(), 1, bytes.position() - 1).asLong(),
        totalCost,
        units);
  }

  private static long unscaled(BigDecimal number) {
    return number.movePointRight(Decimals.SCALE).longValue();
  }

  private void put(@Nullable String text) {
    byte[] utf8 = text == null ? NONE : text.getBytes(UTF_8);
    if (bytes.remaining() < Integer.BYTES + utf8.length) {
      bytes = ByteBuffer.allocate(2 * bytes.capacity() + utf8.length).put(bytes.flip());
    }
    bytes.putInt(utf8.length).put(utf8);
  }
}
