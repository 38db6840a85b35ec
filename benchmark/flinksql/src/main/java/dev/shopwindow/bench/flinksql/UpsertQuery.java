package dev.shopwindow.bench.flinksql;

import dev.shopwindow.bench.flink.LocalFlink;
import dev.shopwindow.bench.peer.Assignment;
import java.time.Duration;
import java.util.stream.Collectors;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.table.api.config.AggregatePhaseStrategy;
import org.apache.flink.table.api.config.ExecutionConfigOptions;
import org.apache.flink.table.api.config.OptimizerConfigOptions;
import org.apache.flink.table.api.config.TableConfigOptions;

/** Totals per shop and minute of the sales as they last stood, on whichever state it is given. */
final class UpsertQuery {
  private static final Duration MINI_BATCH_LATENCY = Duration.ofSeconds(5);
  private static final long MINI_BATCH_SIZE = 20_000;

  /** Flink keeps each key's row in its state, so the table has only the columns that are used. */
  private static final String SALES =
      """
      CREATE TABLE sales (
        saleKey STRING PRIMARY KEY NOT ENFORCED,
        status STRING,
        transactionTimestamp TIMESTAMP_LTZ(3),
        shopId INT,
        totalCost DECIMAL(18, 2)
      ) WITH (
        'connector' = 'upsert-kafka',
        'scan.bounded.mode' = 'latest-offset',
        'key.format' = 'raw',
        'value.format' = 'json',
        'value.fields-include' = 'EXCEPT_KEY',
        'value.json.timestamp-format.standard' = 'ISO-8601',
        'value.json.ignore-parse-errors' = 'true',
        'properties.commit.offsets.on.checkpoint' = 'false',
      """;

  private static final String TOTALS =
      """
      CREATE TABLE totals (
        windowStart TIMESTAMP_LTZ(3),
        shopId INT,
        totalCost DECIMAL(38, 2),
        `count` BIGINT,
        PRIMARY KEY (windowStart, shopId) NOT ENFORCED
      ) WITH (
        'connector' = 'upsert-kafka',
        'key.format' = 'json',
        'key.json.timestamp-format.standard' = 'ISO-8601',
        'value.format' = 'json',
        'value.json.timestamp-format.standard' = 'ISO-8601',
      """;

  private static final String QUERY =
      """
      INSERT INTO totals
      SELECT FLOOR(transactionTimestamp TO MINUTE), shopId, SUM(totalCost), COUNT(*)
      FROM sales
      WHERE status <> 'cancelled'
      GROUP BY FLOOR(transactionTimestamp TO MINUTE), shopId
      """;

  private UpsertQuery() {}

  static void run(Assignment assignment, Configuration state) throws Exception {
    TableEnvironment flink = StreamTableEnvironment.create(LocalFlink.environment(state));
    flink
        .getConfig()
        .set(TableConfigOptions.LOCAL_TIME_ZONE, "UTC")
        .set(ExecutionConfigOptions.TABLE_EXEC_MINIBATCH_ENABLED, true)
        .set(ExecutionConfigOptions.TABLE_EXEC_MINIBATCH_ALLOW_LATENCY, MINI_BATCH_LATENCY)
        .set(ExecutionConfigOptions.TABLE_EXEC_MINIBATCH_SIZE, MINI_BATCH_SIZE)
        .set(
            OptimizerConfigOptions.TABLE_OPTIMIZER_AGG_PHASE_STRATEGY,
            AggregatePhaseStrategy.TWO_PHASE);
    flink.executeSql(SALES + readerTuning() + location(assignment, assignment.topic()));
    flink.executeSql(TOTALS + location(assignment, assignment.totalsTopic()));
    flink.executeSql(QUERY).await();
  }

  private static String readerTuning() {
    return Assignment.READER_TUNING.entrySet().stream()
        .map(each -> "'properties.%s' = '%s', ".formatted(each.getKey(), each.getValue()))
        .collect(Collectors.joining());
  }

  /** The last two options of a table, and the bracket that closes them. */
  private static String location(Assignment assignment, String topic) {
    return "'properties.bootstrap.servers' = '%s', 'topic' = '%s')"
        .formatted(assignment.servers(), topic);
  }
}
