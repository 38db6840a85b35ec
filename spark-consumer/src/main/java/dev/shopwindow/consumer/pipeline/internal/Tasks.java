package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.consumer.sparkprivate.internal.AccumulatorNames;
import java.io.Serializable;
import java.util.Iterator;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.LongAccumulator;

/**
 * Runs stages inside Spark's tasks. It gives them their context, and takes their results back to
 * the driver.
 */
public record Tasks(
    ContextSource batch, CollectionAccumulator<TaskResult> results, LongAccumulator recordsRead)
    implements Serializable {

  /** Tells a task which micro-batch it belongs to. */
  public interface ContextSource extends Supplier<BatchContext>, Serializable {}

  public static Tasks of(SparkContext spark, ContextSource batch) {
    return new Tasks(
        batch, spark.collectionAccumulator(), spark.longAccumulator(AccumulatorNames.RECORDS_READ));
  }

  /** In a task. The result is sent once the output has been read to its end. */
  <I, O> Iterator<O> run(StageContext.Slice slice, Stage<I, O> stages, Iterator<I> input) {
    BatchContext current = batch.get();
    var result = new TaskResult(current.number(), slice.name());
    var context = new StageContext(current, slice, result, recordsRead::add);
    return Stage.andThen(stages.apply(context, input), () -> results.add(result));
  }

  /** In a task, for stages whose output nobody needs. */
  <I, O> void runToTheEnd(String name, Stage<I, O> stages, Iterator<I> input) {
    run(new StageContext.Named(name), stages, input).forEachRemaining(output -> {});
  }

  /** In the driver: what the micro-batch's tasks have made so far. */
  public BatchResult resultOf(long number) {
    return BatchResult.of(number, results.value());
  }

  /** In the driver, once a micro-batch's result is no longer needed. */
  public void clear() {
    results.reset();
  }
}
