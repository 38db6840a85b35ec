package dev.shopwindow.producer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.producer.file.internal.sort.Codec;
import dev.shopwindow.producer.file.internal.sort.SaleCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;

/**
 * A sale with an id, or a state of an order, as the topic or the load has it.
 *
 * @param identity the hash of its key, or else of all that makes a duplicate
 * @param arrival the Kafka timestamp of its record
 */
record Sighting(
    long identity,
    Source source,
    boolean hasKey,
    @Nullable BigDecimal version,
    long arrival,
    List<Sale> lines) {

  /** Brings together all that has one identity. */
  static final Comparator<Sighting> BY_IDENTITY = Comparator.comparingLong(Sighting::identity);

  enum Source {
    THIS_LOAD,
    /** A load of the same files, which made other records of them. */
    ANOTHER_READING,
    ELSEWHERE
  }

  static Sighting of(Source source, long arrival, @Nullable SaleKey key, List<Sale> lines) {
    byte[] name = key == null ? SaleEncoder.encode(lines.get(0)) : key.name().getBytes(UTF_8);
    return new Sighting(
        MurmurHash3.hash128x64(name)[0],
        source,
        key != null,
        key == null ? null : key.version(),
        arrival,
        lines);
  }

  /** The consumer counts the first of two sales with one id, and the newer of two states. */
  boolean holdsAgainst(Sighting earlier) {
    if (!hasKey) {
      return false;
    }
    int byVersion =
        version == null || earlier.version == null ? 0 : version.compareTo(earlier.version);
    return byVersion == 0 ? arrival >= earlier.arrival : byVersion > 0;
  }

  static final class OnDisk implements Codec<Sighting> {
    @Override
    public void write(Sighting sighting, DataOutput out) throws IOException {
      out.writeLong(sighting.identity);
      out.writeUTF(sighting.source.name());
      out.writeBoolean(sighting.hasKey);
      Codec.writeDecimalOrNull(sighting.version, out);
      out.writeLong(sighting.arrival);
      SaleCodec.writeAll(sighting.lines, out);
    }

    @Override
    public Sighting read(DataInput in) throws IOException {
      return new Sighting(
          in.readLong(),
          Source.valueOf(in.readUTF()),
          in.readBoolean(),
          Codec.readDecimalOrNull(in),
          in.readLong(),
          SaleCodec.readAll(in));
    }

    @Override
    public long heapBytes(Sighting sighting) {
      return 96 + SaleCodec.heapBytesOfAll(sighting.lines);
    }
  }
}
