package dev.shopwindow.examples.run;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.streaming.internal.QuerySupervisor;
import dev.shopwindow.common.streaming.internal.SparkSettings;
import dev.shopwindow.common.text.Figures;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.StreamingQueryProgress;

/** Starts Spark for an example, and stays beside its queries. */
final class Queries {
  private static final Duration SHUTDOWN_TIMEOUT = Duration.ofSeconds(8);

  /** Short, so that all four queries of a job stop within the time that the process has. */
  private static final Map<String, String> STOP = Map.of("spark.sql.streaming.stopTimeout", "3s");

  private final Terminal terminal;
  private final Map<String, Long> lastLogged = new HashMap<>();

  Queries(Terminal terminal) {
    this.terminal = terminal;
  }

  /** A session that touches no other job of this process. A -Dspark.* flag overrides a setting. */
  static SparkSession newSession() {
    SparkConf conf = new SparkConf();
    SparkSettings.LOCAL.forEach(conf::setIfMissing);
    SparkSettings.OF_THE_PROCESS.forEach(conf::setIfMissing);
    SparkSession spark =
        SparkSession.getDefaultSession()
            .<SparkSession>getOrElse(() -> SparkSession.builder().config(conf).getOrCreate())
            .newSession();
    for (var settings : List.of(SparkSettings.TUNING, SparkSettings.NEEDED, STOP)) {
      settings.forEach((name, value) -> spark.conf().set(name, conf.get(name, value)));
    }
    SparkSession.setActiveSession(spark);
    return spark;
  }

  /** Waits until all have ended or are stopped, or one has died. Returns that one. */
  Optional<StreamingQuery> untilTheEnd(List<StreamingQuery> queries) throws Exception {
    try {
      new QuerySupervisor(queries.stream().map(Queries::supervised).toList(), terminal.stop())
          .supervise(() -> queries.forEach(this::logNewBatches), () -> SHUTDOWN_TIMEOUT);
      return Optional.empty();
    } catch (StreamingQueryException e) {
      return queries.stream()
          .filter(query -> query.exception().isDefined() && !terminal.stop().isRaised())
          .findFirst();
    } finally {
      queries.forEach(this::logNewBatches);
    }
  }

  private static QuerySupervisor.Query supervised(StreamingQuery query) {
    return new QuerySupervisor.Query(
        query::awaitTermination, () -> query.status().isTriggerActive(), query::stop);
  }

  /** For Spark's own sinks, which print nothing. */
  private void logNewBatches(StreamingQuery query) {
    for (StreamingQueryProgress batch : query.recentProgress()) {
      if (batch.batchId() > lastLogged.getOrDefault(query.name(), -1L)
          && batch.numInputRows() > 0
          && !batch.sink().description().contains("ForeachBatch")) {
        lastLogged.put(query.name(), batch.batchId());
        String read = Figures.count(batch.numInputRows(), "record");
        terminal.say("Batch " + batch.batchId() + " of " + query.name() + ": " + read + " read");
      }
    }
  }
}
