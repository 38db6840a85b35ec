package dev.shopwindow.consumer.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.internal.Digests;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.Codec;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Brings together the records that say the same about one subject, however many there are. Each
 * leaves a small trace, and the traces are sorted on disk by their SHA-256 digests.
 *
 * @param <R> the parts that a record can play
 */
final class Traces<R extends Enum<R>> {
  /** What a record is about, such as a shop's id, and the sales that it has for that subject. */
  record Digest(long subject, long sales) implements Comparable<Digest> {
    @Override
    public int compareTo(Digest other) {
      return subject != other.subject
          ? Long.compare(subject, other.subject)
          : Long.compare(sales, other.sales);
    }
  }

  record Trace<R>(Digest digest, R role, Place place, long arrival) {}

  /** Takes the traces of one digest, in the order in which they were added. */
  interface Group<R> {
    void add(Trace<R> trace);

    /** The next trace, if there is one, has another digest. */
    void end();
  }

  private final MessageDigest sha256 = Digests.sha256();
  private final StringBuilder text = new StringBuilder();
  private final ExternalSort<Trace<R>> sort;
  private @Nullable Digest current;

  Traces(Scratch scratch, Class<R> roles) {
    this.sort =
        new ExternalSort<>(
            scratch,
            new TraceCodec<>(List.of(roles.getEnumConstants())),
            (one, other) -> one.digest().compareTo(other.digest()),
            ExternalSort.USUAL_MEMORY / 2);
  }

  /** The sales' event ids are no part of it. */
  Digest digestOf(String subject, List<Sale> sales, boolean withTimes) {
    text.setLength(0);
    append(subject);
    long ofSubject = digestOfText();
    for (Sale sale : sales) {
      append(sale.shopId());
      append(sale.productId());
      append(sale.currency());
      text.append(' ').append(sale.amount()).append(' ').append(sale.totalCost());
      if (withTimes) {
        Instant time = sale.transactionTimestamp();
        text.append(' ').append(time.getEpochSecond()).append(' ').append(time.getNano());
      }
    }
    return new Digest(ofSubject, digestOfText());
  }

  private void append(@Nullable String field) {
    text.append(' ').append(field == null ? -1 : field.length()).append(' ').append(field);
  }

  private long digestOfText() {
    return ByteBuffer.wrap(sha256.digest(text.toString().getBytes(UTF_8))).getLong();
  }

  void add(Digest digest, R role, Place place) {
    add(new Trace<>(digest, role, place, 0));
  }

  void add(Trace<R> trace) {
    sort.add(trace);
  }

  /** The groups of one subject follow each other. */
  void forEachGroup(Group<R> group) {
    current = null;
    sort.forEach(
        trace -> {
          if (current != null && !current.equals(trace.digest())) {
            group.end();
          }
          current = trace.digest();
          group.add(trace);
        });
    if (current != null) {
      group.end();
    }
  }

  private record TraceCodec<R>(List<R> roles) implements Codec<Trace<R>> {
    private static final int BYTES = 41;

    /** In one piece, since a stream is slow with single bytes. */
    @Override
    public void write(Trace<R> trace, DataOutput out) throws IOException {
      Place place = trace.place();
      ByteBuffer bytes = ByteBuffer.allocate(BYTES);
      bytes.putLong(trace.digest().subject()).putLong(trace.digest().sales());
      bytes.put((byte) roles.indexOf(trace.role()));
      bytes.putInt(place.partition()).putLong(place.offset()).putInt(place.item());
      out.write(bytes.putLong(trace.arrival()).array());
    }

    @Override
    public Trace<R> read(DataInput in) throws IOException {
      ByteBuffer bytes = ByteBuffer.allocate(BYTES);
      in.readFully(bytes.array());
      return new Trace<>(
          new Digest(bytes.getLong(), bytes.getLong()),
          roles.get(bytes.get()),
          new Place(bytes.getInt(), bytes.getLong(), bytes.getInt()),
          bytes.getLong());
    }

    @Override
    public long heapBytes(Trace<R> trace) {
      return 104;
    }
  }
}
