package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.result.Sum;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.Codec;
import dev.shopwindow.producer.file.internal.sort.KeyedSort;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.Comparator;
import java.util.List;

/**
 * What the topics and a table say about one key. The facts of a key add up, in any order.
 *
 * @param marks the bits that say where the key was seen
 */
record RowFacts(Key key, RowSum inTopics, RowSum inTable, int marks) {
  static final Codec<RowFacts> CODEC = new FactsCodec();

  private static final int PUBLISHED = 1;
  private static final int PUBLISHED_LATER = 2;
  private static final int ROW = 4;
  private static final int HISTORY = 8;

  /** Brings the facts of each key together, on disk if there are too many keys for memory. */
  static KeyedSort<RowFacts> newSort(Scratch scratch) {
    Comparator<RowFacts> order =
        Comparator.comparingLong(RowFacts::start).thenComparing(facts -> facts.key.shopId());
    var rules = new KeyedSort.Rules<>(order, RowFacts::key, RowFacts::plus, true);
    return new KeyedSort<>(scratch, CODEC, rules);
  }

  static RowFacts published(Key key, RowSum sums) {
    return new RowFacts(key, sums, RowSum.ZERO, PUBLISHED);
  }

  /** A value of a batch that the table does not have yet. */
  static RowFacts publishedLater(Key key) {
    return new RowFacts(key, RowSum.ZERO, RowSum.ZERO, PUBLISHED_LATER);
  }

  static RowFacts late(Key key, RowSum share) {
    return new RowFacts(key, share, RowSum.ZERO, 0);
  }

  static RowFacts row(Key key, RowSum sums, boolean holdsHistory) {
    return new RowFacts(key, RowSum.ZERO, sums, holdsHistory ? ROW | HISTORY : ROW);
  }

  boolean hasRow() {
    return (marks & ROW) != 0;
  }

  boolean holdsHistory() {
    return (marks & HISTORY) != 0;
  }

  /** Whether the topic has only values that are newer than the table. */
  boolean mayBeCompacted() {
    return (marks & (PUBLISHED | PUBLISHED_LATER)) == PUBLISHED_LATER;
  }

  private RowFacts plus(RowFacts other) {
    return new RowFacts(
        key, inTopics.plus(other.inTopics), inTable.plus(other.inTable), marks | other.marks);
  }

  private long start() {
    Temporal start = key.period().get(0);
    return start instanceof LocalDate day ? day.toEpochDay() : Instant.from(start).getEpochSecond();
  }

  private static final class FactsCodec implements Codec<RowFacts> {
    @Override
    public void write(RowFacts facts, DataOutput out) throws IOException {
      Codec.writeText(facts.key.shopId(), out);
      List<? extends Temporal> period = facts.key.period();
      out.writeBoolean(period.get(0) instanceof LocalDate);
      if (period.get(0) instanceof LocalDate day) {
        out.writeLong(day.toEpochDay());
      } else {
        Codec.writeTime(Instant.from(period.get(0)), out);
        Codec.writeTime(Instant.from(period.get(1)), out);
      }
      Codec.writeText(facts.key.currency(), out);
      for (RowSum sums : List.of(facts.inTopics, facts.inTable)) {
        Codec.writeDecimal(sums.all().totalCost(), out);
        out.writeLong(sums.all().count());
        Codec.writeDecimal(sums.all().units(), out);
        Codec.writeDecimal(sums.lateTotalCost(), out);
      }
      out.writeByte(facts.marks);
    }

    @Override
    public RowFacts read(DataInput in) throws IOException {
      String shopId = Codec.readText(in);
      List<? extends Temporal> period =
          in.readBoolean()
              ? List.of(LocalDate.ofEpochDay(in.readLong()))
              : List.of(Codec.readTime(in), Codec.readTime(in));
      Key key = new Key(shopId, period, Codec.readText(in));
      return new RowFacts(key, readSums(in), readSums(in), in.readByte());
    }

    private static RowSum readSums(DataInput in) throws IOException {
      Sum all = new Sum(Codec.readDecimal(in), in.readLong(), Codec.readDecimal(in));
      return new RowSum(all, Codec.readDecimal(in));
    }

    @Override
    public long heapBytes(RowFacts facts) {
      return 560 + Codec.heapBytesOf(facts.key.shopId());
    }
  }
}
