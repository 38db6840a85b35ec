package dev.shopwindow.consumer.intake;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.publish.Outbox;
import dev.shopwindow.consumer.window.ShopTotals;
import java.io.Serializable;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * Turns Kafka's records into sales, and publishes those that are late or rejected. Spark drops late
 * sales without saying which, so intake applies Spark's rule first.
 */
public final class Intake implements Serializable {
  private final Settings settings;
  private final Connection connection;
  private final CollectionAccumulator<Tally> tallies;

  public Intake(Settings settings, Connection connection, SparkContext spark) {
    this.settings = settings;
    this.connection = connection;
    this.tallies = spark.collectionAccumulator();
  }

  public Dataset<Row> salesOf(Dataset<Row> records) {
    return records
        .select("partition", "offset", "timestamp", "value")
        .mapPartitions((MapPartitionsFunction<Row, Row>) Task::new, Encoders.row(ShopTotals.SALES));
  }

  /** The verdicts since the last call. */
  public Tally takeTally() {
    Tally tally = Tally.sum(tallies.value());
    tallies.reset();
    return tally;
  }

  /** The sales of one partition's share of a batch. It holds one record at a time. */
  private final class Task implements Iterator<Row> {
    private final Iterator<Row> records;
    private final Judge judge = new Judge(settings, BatchLimits.of(TaskContext.get()));
    private final Tally tally = new Tally(TaskContext.getPartitionId());
    private final Outbox outbox = new Outbox(connection);
    private @Nullable Sale next;
    private boolean finished;

    Task(Iterator<Row> records) {
      this.records = records;
    }

    @Override
    public boolean hasNext() {
      while (next == null && records.hasNext()) {
        Row record = records.next();
        next =
            carryOut(
                judge.judge(
                    record.getInt(0), record.getLong(1), record.getInstant(2), record.getAs(3)));
      }
      if (next == null && !finished) {
        // The batch must not commit before Kafka has what was set aside.
        outbox.confirm();
        tallies.add(tally);
        finished = true;
      }
      return next != null;
    }

    @Override
    public Row next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      Row row = ShopTotals.rowOf(requireNonNull(next));
      next = null;
      return row;
    }

    /** Returns the sale that goes on to the aggregation, if there is one. */
    private @Nullable Sale carryOut(Verdict verdict) {
      if (verdict instanceof Verdict.Counted counted) {
        tally.addCounted();
        return counted.sale();
      }
      if (verdict instanceof Verdict.Late late) {
        tally.add(late.late());
        outbox.send(late.late());
        // Spark itself drops it from the closed windows, and adds it to any that are open.
        return late.late().sale();
      }
      RejectedRecord rejected = ((Verdict.Rejected) verdict).rejected();
      tally.add(rejected);
      outbox.send(rejected);
      return null;
    }
  }
}
