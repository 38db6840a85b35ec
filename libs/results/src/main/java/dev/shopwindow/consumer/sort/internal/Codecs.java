package dev.shopwindow.consumer.sort.internal;

import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.producer.file.internal.sort.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How results wait in a temporary file. */
public final class Codecs {
  public static final Codec<Total> TOTAL = new TotalCodec();
  public static final Codec<DayTotal> DAY = new DayCodec();

  /** The cells of a table's row. */
  public static final Codec<List<String>> ROW = new RowCodec();

  /** A total or a day with its times and figures, and without its texts. */
  private static final int BYTES_A_RESULT = 360;

  private Codecs() {}

  private static final class TotalCodec implements Codec<Total> {
    @Override
    public void write(Total total, DataOutput out) throws IOException {
      Codec.writeTime(total.windowStart(), out);
      Codec.writeTime(total.windowEnd(), out);
      Codec.writeText(total.shopId(), out);
      Codec.writeDecimal(total.totalCost(), out);
      out.writeLong(total.count());
      Codec.writeDecimal(total.units(), out);
      writeBatch(total.batch(), out);
      Codec.writeTextOrNull(total.shopName(), out);
      Codec.writeTextOrNull(total.currency(), out);
      out.writeBoolean(total.keyedByCurrency());
    }

    @Override
    public Total read(DataInput in) throws IOException {
      return new Total(
          Codec.readTime(in),
          Codec.readTime(in),
          Codec.readText(in),
          Codec.readDecimal(in),
          in.readLong(),
          Codec.readDecimal(in),
          readBatch(in),
          Codec.readTextOrNull(in),
          Codec.readTextOrNull(in),
          in.readBoolean());
    }

    @Override
    public long heapBytes(Total total) {
      return BYTES_A_RESULT
          + Codec.heapBytesOf(total.shopId())
          + Codec.heapBytesOf(total.shopName())
          + Codec.heapBytesOf(total.currency());
    }
  }

  private static final class DayCodec implements Codec<DayTotal> {
    @Override
    public void write(DayTotal day, DataOutput out) throws IOException {
      out.writeLong(day.day().toEpochDay());
      Codec.writeText(day.shopId(), out);
      Codec.writeTextOrNull(day.currency(), out);
      Codec.writeDecimal(day.totalCost(), out);
      out.writeLong(day.count());
      Codec.writeDecimal(day.units(), out);
      Codec.writeTextOrNull(day.shopName(), out);
      BusinessCalendar calendar = day.calendar();
      out.writeBoolean(calendar != null);
      if (calendar != null) {
        Codec.writeText(calendar.zone().getId(), out);
        out.writeLong(calendar.dayStart().toNanoOfDay());
      }
      writeBatch(day.batch(), out);
      Codec.writeTextOrNull(day.runId(), out);
    }

    @Override
    public DayTotal read(DataInput in) throws IOException {
      return new DayTotal(
          LocalDate.ofEpochDay(in.readLong()),
          Codec.readText(in),
          Codec.readTextOrNull(in),
          Codec.readDecimal(in),
          in.readLong(),
          Codec.readDecimal(in),
          Codec.readTextOrNull(in),
          in.readBoolean() ? readCalendar(in) : null,
          readBatch(in),
          Codec.readTextOrNull(in));
    }

    private static BusinessCalendar readCalendar(DataInput in) throws IOException {
      ZoneId zone = ZoneId.of(Codec.readText(in));
      return new BusinessCalendar(zone, LocalTime.ofNanoOfDay(in.readLong()));
    }

    @Override
    public long heapBytes(DayTotal day) {
      return BYTES_A_RESULT
          + Codec.heapBytesOf(day.shopId())
          + Codec.heapBytesOf(day.shopName())
          + Codec.heapBytesOf(day.currency())
          + Codec.heapBytesOf(day.runId());
    }
  }

  private static final class RowCodec implements Codec<List<String>> {
    @Override
    public void write(List<String> cells, DataOutput out) throws IOException {
      out.writeInt(cells.size());
      for (String cell : cells) {
        Codec.writeText(cell, out);
      }
    }

    @Override
    public List<String> read(DataInput in) throws IOException {
      List<String> cells = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        cells.add(Codec.readText(in));
      }
      return cells;
    }

    @Override
    public long heapBytes(List<String> cells) {
      return 80 + cells.stream().mapToLong(Codec::heapBytesOf).sum();
    }
  }

  private static void writeBatch(@Nullable Long batch, DataOutput out) throws IOException {
    out.writeBoolean(batch != null);
    if (batch != null) {
      out.writeLong(batch);
    }
  }

  private static @Nullable Long readBatch(DataInput in) throws IOException {
    return in.readBoolean() ? in.readLong() : null;
  }
}
