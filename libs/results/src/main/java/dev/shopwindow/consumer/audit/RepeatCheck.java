package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.text.internal.Digests;
import dev.shopwindow.producer.file.input.Scratch;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds the repeats anew, by other means than the consumer's: each sale with an id goes to a
 * temporary file by the SHA-256 of its JSON, and equal ones then meet in a small part of one file.
 */
final class RepeatCheck implements AutoCloseable {
  private static final int FILES = 128;
  private static final int MOST_IN_MEMORY = 200_000;

  private record Digest(long high, long low) {}

  /** One record of a sale. {@code arrival} is from {@link #arrivalOf}. */
  private record Copy(Place place, long arrival, boolean listed) {}

  /** All records of one sale. */
  private static final class Copies {
    @Nullable Copy counted;
    @Nullable Copy listed;
  }

  private static final class Spill {
    final Path file;
    final DataOutputStream out;
    long size;

    Spill(Path file) throws IOException {
      this.file = file;
      this.out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
    }
  }

  private final Scratch scratch = new Scratch();
  private final Map<Integer, Spill> spills = new HashMap<>();
  private final MessageDigest sha256 = Digests.sha256();
  private final Findings findings;
  private final long now = System.currentTimeMillis();
  private final Map<Integer, Long> newestByPartition = new HashMap<>();

  /** Of two records that arrived within so many milliseconds, only one may be counted. */
  private final long remembered;

  private long mayBeForgotten;
  private long withoutOriginal;

  RepeatCheck(Run run, Findings findings) {
    this.findings = findings;
    this.remembered =
        Objects.requireNonNullElse(run.shortestRememberIds(), Duration.ZERO).toMillis();
  }

  /** {@code listed} says whether the consumer has rejected this record as a duplicate. */
  void add(Sale sale, Place place, long timestamp, boolean listed) {
    byte[] digest = sha256.digest(SaleEncoder.encode(sale));
    try {
      Spill spill = spillFor(Math.floorMod(digest[digest.length - 1], FILES));
      spill.out.write(digest, 0, 2 * Long.BYTES);
      spill.out.writeInt(place.partition());
      spill.out.writeLong(place.offset());
      spill.out.writeShort(place.item());
      spill.out.writeLong(arrivalOf(place.partition(), timestamp));
      spill.out.writeBoolean(listed);
      spill.size++;
    } catch (IOException e) {
      throw Scratch.failure(e);
    }
  }

  /**
   * A sender that sets the timestamps may resend with the old one, but no record has arrived before
   * those that precede it. A timestamp from the future says nothing about the records after it.
   */
  private long arrivalOf(int partition, long timestamp) {
    return timestamp > now ? timestamp : newestByPartition.merge(partition, timestamp, Math::max);
  }

  /** Of the records of each sale, exactly one must have been counted. */
  void check(boolean inputIsWhole) {
    try {
      for (Spill spill : spills.values()) {
        spill.out.close();
        long parts = 1 + spill.size / MOST_IN_MEMORY;
        for (long part = 0; part < parts; part++) {
          read(spill, part, parts).forEach(copies -> requireOriginal(copies, inputIsWhole));
        }
      }
    } catch (IOException e) {
      throw Scratch.failure(e);
    }
    findings.notChecked(
        mayBeForgotten,
        "repeat",
        "counted again, and the id may have been older than --remember-ids");
    findings.notChecked(withoutOriginal, "repeat", "rejected, and Kafka has removed the original");
  }

  private Collection<Copies> read(Spill spill, long part, long parts) throws IOException {
    Map<Digest, Copies> sales = new HashMap<>();
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(spill.file)))) {
      for (long left = spill.size; left > 0; left--) {
        Digest digest = new Digest(in.readLong(), in.readLong());
        Copy copy =
            new Copy(
                new Place(in.readInt(), in.readLong(), in.readShort()),
                in.readLong(),
                in.readBoolean());
        if (Math.floorMod(digest.high(), parts) == part) {
          note(copy, sales.computeIfAbsent(digest, unused -> new Copies()));
        }
      }
    }
    return sales.values();
  }

  private void note(Copy copy, Copies copies) {
    Copy first = copies.counted;
    if (copy.listed()) {
      copies.listed = copy;
    } else if (first == null) {
      copies.counted = copy;
    } else if (Math.abs(copy.arrival() - first.arrival()) <= remembered) {
      findings.aboutRecord(
          copy.place(),
          "repeats offset %d of partition %d, and both were counted"
              .formatted(first.place().offset(), first.place().partition()));
    } else {
      mayBeForgotten++;
      copies.counted = copy;
    }
  }

  private void requireOriginal(Copies copies, boolean inputIsWhole) {
    Copy listed = copies.listed;
    if (listed != null && copies.counted == null && inputIsWhole) {
      findings.aboutRecord(
          listed.place(), "is listed as a duplicate, and its sale was never counted");
    } else if (copies.counted == null) {
      withoutOriginal++;
    }
  }

  private Spill spillFor(int number) throws IOException {
    Spill spill = spills.get(number);
    if (spill == null) {
      spill = new Spill(scratch.newFile());
      spills.put(number, spill);
    }
    return spill;
  }

  @Override
  public void close() {
    spills.values().forEach(spill -> IOUtils.closeQuietly(spill.out));
    scratch.close();
  }
}
