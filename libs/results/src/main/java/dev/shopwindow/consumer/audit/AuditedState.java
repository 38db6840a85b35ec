package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.producer.file.internal.sort.Codec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One state of a key as the input has it, with the verdict that the consumer has published.
 *
 * @param place that of its first item
 * @param arrival the Kafka timestamp of its record
 * @param packed its lines, which take a fraction of the heap in this form. A removal has none
 */
@SuppressWarnings("ArrayRecordComponent")
record AuditedState(
    String key,
    @Nullable BigDecimal version,
    Place place,
    long arrival,
    boolean timedByKafka,
    Listing listing,
    byte[] packed) {
  static final Codec<AuditedState> CODEC = new StateCodec();

  /** A state that is not on the rejected topic was accepted. */
  enum Listing {
    ACCEPTED("counted"),
    DUPLICATE("listed as a duplicate"),
    OUTDATED("listed as outdated"),
    FILTERED("listed as filtered");

    final String inWords;

    Listing(String inWords) {
      this.inWords = inWords;
    }
  }

  record Line(Place place, Sale sale) {}

  /** Event ids are left out, since they are no part of a state. */
  static byte[] pack(List<Line> lines) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(64);
    try (var out = new DataOutputStream(bytes)) {
      for (Line line : lines) {
        Sale sale = line.sale();
        out.writeShort(line.place().item());
        Codec.writeTime(sale.transactionTimestamp(), out);
        Codec.writeText(sale.shopId(), out);
        Codec.writeTextOrNull(sale.productId(), out);
        Codec.writeDecimal(sale.amount(), out);
        Codec.writeDecimal(sale.totalCost(), out);
        Codec.writeTextOrNull(sale.currency(), out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  List<Line> lines() {
    List<Line> lines = new ArrayList<>(1);
    try (var in = new DataInputStream(new ByteArrayInputStream(packed))) {
      while (in.available() > 0) {
        lines.add(
            new Line(
                new Place(place.partition(), place.offset(), in.readShort()),
                new Sale(
                    Codec.readTime(in),
                    Codec.readText(in),
                    Codec.readTextOrNull(in),
                    Codec.readDecimal(in),
                    Codec.readDecimal(in),
                    Codec.readTextOrNull(in),
                    null)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }

  List<Sale> sales() {
    return lines().stream().map(Line::sale).toList();
  }

  boolean isRemoval() {
    return packed.length == 0;
  }

  /** No state at all is the same as a removal. A time that is Kafka's own is not compared. */
  boolean hasTheSalesOf(@Nullable AuditedState other) {
    if (other == null || isRemoval() || other.isRemoval()) {
      return isRemoval() && (other == null || other.isRemoval());
    }
    if (place.equals(other.place)) {
      return true;
    }
    return (timedByKafka && other.timedByKafka)
        ? timelessSales().equals(other.timelessSales())
        : sales().equals(other.sales());
  }

  private List<Sale> timelessSales() {
    return sales().stream()
        .map(
            sale ->
                new Sale(
                    Instant.EPOCH,
                    sale.shopId(),
                    sale.productId(),
                    sale.amount(),
                    sale.totalCost(),
                    sale.currency(),
                    null))
        .toList();
  }

  AuditedState arrivingAt(long time) {
    return new AuditedState(key, version, place, time, timedByKafka, listing, packed);
  }

  private static final class StateCodec implements Codec<AuditedState> {
    private static final List<Listing> LISTINGS = List.of(Listing.values());

    @Override
    public void write(AuditedState state, DataOutput out) throws IOException {
      Codec.writeText(state.key, out);
      Codec.writeDecimalOrNull(state.version, out);
      out.writeInt(state.place.partition());
      out.writeLong(state.place.offset());
      out.writeShort(state.place.item());
      out.writeLong(state.arrival);
      out.writeBoolean(state.timedByKafka);
      out.writeByte(LISTINGS.indexOf(state.listing));
      out.writeInt(state.packed.length);
      out.write(state.packed);
    }

    @Override
    public AuditedState read(DataInput in) throws IOException {
      return new AuditedState(
          Codec.readText(in),
          Codec.readDecimalOrNull(in),
          new Place(in.readInt(), in.readLong(), in.readShort()),
          in.readLong(),
          in.readBoolean(),
          LISTINGS.get(in.readByte()),
          readBytes(in));
    }

    private static byte[] readBytes(DataInput in) throws IOException {
      byte[] bytes = new byte[in.readInt()];
      in.readFully(bytes);
      return bytes;
    }

    @Override
    public long heapBytes(AuditedState state) {
      return 160 + Codec.heapBytesOf(state.key) + state.packed.length;
    }
  }
}
