package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.source.PlacesReader;
import java.io.Serializable;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Writes the dead letters that the {@link Upserter} and the {@link Deduplicator} have asked for.
 * They hold the whole record, which only the input topic has, so a job of its own reads them again,
 * in parallel.
 */
public record DeadLetterFetcher(RecordSource records, RecordDecoder decoder, VerdictRouter router)
    implements Serializable {

  /** Reads chosen records of the input topic. It is the seam between this class and Kafka. */
  public interface RecordSource
      extends Function<Places, Iterator<ConsumerRecord<byte[], byte[]>>>, Serializable {}

  public static DeadLetterFetcher of(Connection kafka, Run run) {
    return new DeadLetterFetcher(
        new PlacesReader(kafka)::apply,
        new RecordDecoder(run.settings(), run.cutover()),
        new VerdictRouter(DeadLetterTopics.of(kafka)));
  }

  /** In the driver. It starts no job if nothing is pending, as in most micro-batches. */
  void fetch(List<PendingDeadLetters> ofShards, Tasks tasks, JavaSparkContext spark) {
    List<PendingDeadLetters> stretches = PendingDeadLetters.byStretch(ofShards);
    if (stretches.isEmpty()) {
      return;
    }
    // In a live stream each partition has a few, and a task for each would take longer.
    int slices = Math.min(stretches.size(), 2 * spark.defaultParallelism());
    Stage<PendingDeadLetters, Verdict> stages = stages();
    spark
        .parallelize(stretches, slices)
        .foreachPartition(
            pending -> {
              String name = "dead letters %06d".formatted(TaskContext.getPartitionId());
              tasks.runToTheEnd(name, stages, pending);
            });
  }

  Stage<PendingDeadLetters, Verdict> stages() {
    Stage<PendingDeadLetters, Verdict> read =
        (context, stretches) ->
            Iterators.concat(Iterators.transform(stretches, each -> verdictsOn(each, context)));
    return read.then(router);
  }

  private Iterator<Verdict> verdictsOn(PendingDeadLetters pending, StageContext context) {
    Places missing = new Places();
    Places offsets = new Places();
    pending.forEach(
        place -> {
          missing.add(place);
          offsets.add(place.partition(), place.offset());
        });
    Iterator<DecodedRecord> found =
        Iterators.filter(
            decoder.apply(context, records.apply(offsets)), each -> missing.remove(each.place()));
    var classifier = new RecordClassifier(decoder.settings());
    Instant watermark = context.batch().limits().watermark();
    Iterator<Verdict> verdicts =
        Iterators.transform(
            found,
            each -> {
              context.recordsRead().accept(1);
              if (pending.duplicates().contains(each.place())) {
                return Verdict.duplicate(each);
              }
              if (pending.outdated().contains(each.place())) {
                return Verdict.outdated(each);
              }
              return pending.filtered().contains(each.place())
                  ? Verdict.filtered(each)
                  : Verdict.late(each, classifier.missedWindows(each.sale(), watermark));
            });
    return Stage.andThen(verdicts, () -> missing.forEachPlace(DeadLetterFetcher::throwRemoved));
  }

  private static void throwRemoved(Place place) {
    throw Failure.of(
        "Kafka removed sales from the input while their batch ran, among them the one at %s. Check its cleanup.policy, and start again."
            .formatted(place.key()));
  }
}
