package dev.shopwindow.consumer.pipeline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Bytes;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.consumer.shard.internal.Shards;
import dev.shopwindow.consumer.window.PartialSum;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Objects;

/** Sends each sum to the shard of its shop, which has all of that shop's days. */
record ByShop() implements Keying<PartialSum> {
  @Override
  public int shardOf(PartialSum sum, Shards shards) {
    return shards.of(sum.shopId());
  }

  /** Sums sort by shop, so that the stages for days and currencies look each shop up only once. */
  @Override
  public byte[] sortKey(PartialSum sum) {
    return Bytes.concat(sum.shopId().getBytes(UTF_8), new byte[] {0});
  }

  @Override
  public byte[] pack(PartialSum sum) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    Instant soldAt = sum.soldAt();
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
  public PartialSum unpack(byte[] packed) {
    ByteArrayDataInput in = ByteStreams.newDataInput(packed);
    return new PartialSum(
        Instant.ofEpochSecond(in.readLong(), in.readInt()),
        in.readUTF(),
        Strings.emptyToNull(in.readUTF()),
        new Sum(new BigDecimal(in.readUTF()), in.readLong(), new BigDecimal(in.readUTF())));
  }
}
