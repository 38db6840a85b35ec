package dev.shopwindow.consumer.sparkprivate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.Partition;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.DirectShufflePartitionID;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.RepartitionByExpression;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import org.apache.spark.storage.BlockManager;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Keeps each shard on the same executor from one micro-batch to the next. An executor has a working
 * copy of the state stores that it ran last, and would have to load any other from the checkpoint.
 * Spark does the like for the stores in its plan, but does not know of ours.
 *
 * <p>It is only a preference. After {@code spark.locality.wait}, a task goes to any free executor.
 */
public final class ShardAffinity extends SparkStrategy {
  private final SparkSession spark;
  private final Supplier<List<String>> executors;

  ShardAffinity(SparkSession spark, Supplier<List<String>> executors) {
    this.spark = spark;
    this.executors = executors;
  }

  /** Applies to each {@code repartitionById} of the queries that start after this. */
  public static void install(SparkSession spark) {
    new ShardAffinity(spark, ShardAffinity::liveExecutors).install();
  }

  void install() {
    List<SparkStrategy> all =
        new ArrayList<>(CollectionConverters.asJava(spark.experimental().extraStrategies()));
    all.removeIf(ShardAffinity.class::isInstance);
    all.add(this);
    spark.experimental().extraStrategies_$eq(seqOf(all));
  }

  @Override
  public Seq<SparkPlan> apply(LogicalPlan plan) {
    if (plan instanceof RepartitionByExpression shuffle
        && shuffle.partitionExpressions().exists(DirectShufflePartitionID.class::isInstance)) {
      SparkPlan usual = spark.sessionState().planner().BasicOperators().apply(plan).head();
      return seqOf(List.of(new PlacedExec(usual, executors.get())));
    }
    return seqOf(List.of());
  }

  /** In the form in which Spark's scheduler names a place. There are none in local mode. */
  private static List<String> liveExecutors() {
    BlockManager driver = SparkEnv.get().blockManager();
    return CollectionConverters.asJava(driver.master().getPeers(driver.blockManagerId())).stream()
        .map(executor -> "executor_" + executor.host() + "_" + executor.executorId())
        .sorted()
        .toList();
  }

  private static <T> Seq<T> seqOf(List<T> items) {
    return CollectionConverters.asScala(items).toSeq();
  }

  /** Passes the rows of a shuffle on, and deals its partitions out to the executors. */
  public static final class PlacedExec extends SparkPlan {
    private final SparkPlan child;
    private final List<String> executors;

    /** Spark copies a node by calling this through reflection. */
    public PlacedExec(SparkPlan child, List<String> executors) {
      this.child = child;
      this.executors = executors;
    }

    @Override
    public RDD<InternalRow> doExecute() {
      return new PlacedRdd(child.execute(), executors);
    }

    @Override
    public Seq<Attribute> output() {
      return child.output();
    }

    @Override
    public Partitioning outputPartitioning() {
      return child.outputPartitioning();
    }

    @Override
    public Seq<SparkPlan> children() {
      return seqOf(List.of(child));
    }

    @Override
    public SparkPlan withNewChildrenInternal(IndexedSeq<SparkPlan> children) {
      return new PlacedExec(children.head(), executors);
    }

    // Spark takes each node of a plan for a case class, whose fields these three methods show.
    @Override
    public int productArity() {
      return 2;
    }

    @Override
    public Object productElement(int index) {
      return index == 0 ? child : executors;
    }

    @Override
    public boolean canEqual(Object other) {
      return other instanceof PlacedExec;
    }
  }

  private static final class PlacedRdd extends RDD<InternalRow> {
    private final RDD<InternalRow> rows;
    private final List<String> executors;

    PlacedRdd(RDD<InternalRow> rows, List<String> executors) {
      super(rows, rows.elementClassTag());
      this.rows = rows;
      this.executors = executors;
    }

    @Override
    public scala.collection.Iterator<InternalRow> compute(Partition partition, TaskContext task) {
      return rows.iterator(partition, task);
    }

    @Override
    public Partition[] getPartitions() {
      return rows.partitions();
    }

    @Override
    public Seq<String> getPreferredLocations(Partition partition) {
      return seqOf(
          executors.isEmpty()
              ? List.of()
              : List.of(executors.get(partition.index() % executors.size())));
    }
  }
}
