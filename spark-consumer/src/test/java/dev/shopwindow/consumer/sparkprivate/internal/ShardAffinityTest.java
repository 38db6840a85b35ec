package dev.shopwindow.consumer.sparkprivate.internal;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.consumer.engine.Spark;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class ShardAffinityTest {
  @Test
  void dealsTheShardsOutToTheExecutorsAndLeavesTheirRowsAsTheyAre() {
    SparkSession spark = Spark.session().newSession();
    new ShardAffinity(spark, () -> List.of("executor_a_1", "executor_b_2")).install();

    RDD<Long> shards = spark.range(6).repartitionById(3, col("id").mod(3).cast("int")).rdd();

    assertThat(
            IntStream.range(0, 3)
                .mapToObj(n -> spark.sparkContext().getPreferredLocs(shards, n).mkString()))
        .containsExactly("executor_a_1", "executor_b_2", "executor_a_1");
    assertThat(shards.toJavaRDD().glom().collect())
        .containsExactly(List.of(0L, 3L), List.of(1L, 4L), List.of(2L, 5L));
  }
}
