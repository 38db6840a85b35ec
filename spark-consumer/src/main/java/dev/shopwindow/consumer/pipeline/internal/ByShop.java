package dev.shopwindow.consumer.pipeline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Bytes;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.consumer.shard.internal.Fingerprints;
import dev.shopwindow.consumer.shard.internal.Shards;
import dev.shopwindow.consumer.window.PartialSum;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;

/**
 * Sends each summary to the shard of its shop. A duplicate has the shop of its original, so one
 * shard has all that is needed to find it, and also all of that shop's days.
 */
record ByShop() implements Keying<Summary> {
  private static final byte SALES = 0;
  private static final byte IDS = 1;

  @Override
  public int shardOf(Summary summary, Shards shards) {
    return summary instanceof Summary.OfIds ids
        ? ids.shard()
        : shards.of(((Summary.OfSales) summary).sum().shopId());
  }

  /** Sums sort by shop, so that stages 6 and 7 look each shop up only once. Ids come after them. */
  @Override
  public byte[] sortKey(Summary summary) {
    return summary instanceof Summary.OfSales sales
        ? Bytes.concat(new byte[] {SALES}, sales.sum().shopId().getBytes(UTF_8), new byte[] {0})
        : new byte[] {IDS};
  }

  @Override
  public byte[] pack(Summary summary) {
    if (summary instanceof Summary.OfIds ids) {
      byte[] fingerprints = ids.fingerprints().toBytes();
      return ByteBuffer.allocate(1 + Integer.BYTES + fingerprints.length)
          .put(IDS)
          .putInt(ids.shard())
          .put(fingerprints)
          .array();
    }
    PartialSum sum = ((Summary.OfSales) summary).sum();
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    Instant soldAt = sum.soldAt();
    out.writeByte(SALES);
    out.writeLong(soldAt.getEpochSecond());
    out.writeInt(soldAt.getNano());
    out.writeUTF(sum.shopId());
    out.writeUTF(Objects.requireNonNullElse(sum.currency(), ""));
    out.writeUTF(sum.totalCost().toString());
    out.writeLong(sum.count());
    out.writeUTF(sum.units().toString());
    return out.toByteArray();
  }

  @Override
  public Summary unpack(byte[] packed) {
    ByteArrayDataInput in = ByteStreams.newDataInput(packed);
    if (in.readByte() == IDS) {
      byte[] fingerprints = Arrays.copyOfRange(packed, 1 + Integer.BYTES, packed.length);
      return new Summary.OfIds(in.readInt(), new Fingerprints(fingerprints));
    }
    return new Summary.OfSales(
        new PartialSum(
            Instant.ofEpochSecond(in.readLong(), in.readInt()),
            in.readUTF(),
            Strings.emptyToNull(in.readUTF()),
            new Sum(new BigDecimal(in.readUTF()), in.readLong(), new BigDecimal(in.readUTF()))));
  }
}
