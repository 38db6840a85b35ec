package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.base.Strings;
import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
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

  /** A label that sorts in the order of the input and ends with the kind, and the content. */
  default Tuple2<byte[], byte[]> pack(OffsetRange range, int number) {
    ByteBuffer label =
        ByteBuffer.allocate(17).putInt(range.partition()).putLong(range.from()).putInt(number);
    if (this instanceof OfIds ids) {
      return new Tuple2<>(label.put((byte) 1).array(), ids.fingerprints().toBytes());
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
    return new Tuple2<>(label.array(), out.toByteArray());
  }

  static Summary unpack(Tuple2<byte[], byte[]> packed) {
    if (packed._1()[16] == 1) {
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
