package dev.shopwindow.consumer.pipeline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Bytes;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.state.internal.Fingerprints;
import dev.shopwindow.consumer.window.PartialSum;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Objects;
import scala.Tuple2;

/**
 * All that leaves the tasks of stage 4. No single sale crosses Spark's shuffle. It goes as bytes,
 * since Spark plans, and generates code for, each column anew in each micro-batch.
 */
public sealed interface Summary {
  /** The sum of some sales. */
  record OfSales(PartialSum sum) implements Summary {}

  /** The fingerprints of some sales with ids. */
  record OfIds(Fingerprints fingerprints) implements Summary {}

  /**
   * A label to sort by, and the content. Ids sort in the order of the input. Sums sort by shop
   * before that, so that stages 6 and 7 look each shop up only once.
   */
  default Tuple2<byte[], byte[]> pack(OffsetRange range, int number) {
    byte[] place =
        ByteBuffer.allocate(16)
            .putInt(range.partition())
            .putLong(range.from())
            .putInt(number)
            .array();
    if (this instanceof OfIds ids) {
      return new Tuple2<>(Bytes.concat(new byte[] {1}, place), ids.fingerprints().toBytes());
    }
    PartialSum sum = ((OfSales) this).sum();
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    Instant soldAt = sum.soldAt();
    out.writeLong(soldAt.getEpochSecond());
    out.writeInt(soldAt.getNano());
    out.writeUTF(sum.shopId());
    out.writeUTF(Objects.requireNonNullElse(sum.currency(), ""));
    out.writeUTF(sum.totalCost().toString());
    out.writeLong(sum.count());
    out.writeUTF(sum.units().toString());
    return new Tuple2<>(
        Bytes.concat(new byte[] {0}, sum.shopId().getBytes(UTF_8), new byte[] {0}, place),
        out.toByteArray());
  }

  static Summary unpack(Tuple2<byte[], byte[]> packed) {
    if (packed._1()[0] == 1) {
      return new OfIds(new Fingerprints(packed._2()));
    }
    ByteArrayDataInput in = ByteStreams.newDataInput(packed._2());
    return new OfSales(
        new PartialSum(
            Instant.ofEpochSecond(in.readLong(), in.readInt()),
            in.readUTF(),
            Strings.emptyToNull(in.readUTF()),
            new BigDecimal(in.readUTF()),
            in.readLong(),
            new BigDecimal(in.readUTF())));
  }
}
