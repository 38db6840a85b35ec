package dev.shopwindow.bench.textbook;

import dev.shopwindow.bench.peer.Assignment;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;

/** The textbook query in Spark's real-time mode, whose tasks run on and pass each row at once. */
public final class RealTimeQuery {
  private RealTimeQuery() {}

  public static void main(String[] arguments) throws TimeoutException, StreamingQueryException {
    // All tasks run at once: one for each of the four partitions, and one for the totals.
    Map<String, Object> settings =
        Map.of("spark.master", "local[5]", "spark.sql.shuffle.partitions", 1);
    TextbookQuery.run(Assignment.of(arguments), settings, "update", Trigger.RealTime("5 minutes"));
  }
}
