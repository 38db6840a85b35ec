package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.shard.internal.KeyStates;
import dev.shopwindow.consumer.shard.internal.StoredKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stage 5, upsert: holds each new state of a key against what is counted under that key. All of
 * them were summed already, so it passes on only retractions: of what a state replaces, or of a
 * state that is rejected. Other summaries pass through.
 *
 * @param refusal why Kafka would not take the retractions, if it would not
 */
public record Upserter(
    Settings settings, String runId, DeadLetterTopics topics, @Nullable String refusal)
    implements Stage<Summary, Summary> {
  /**
   * The states of one bucket are judged together, so that those of a key can be put in the order of
   * their arrival. Past this size they are judged in parts, which ends in the same totals.
   */
  private static final int MAX_BYTES_AT_ONCE = 8 << 20;

  @Override
  public Iterator<Summary> apply(StageContext context, Iterator<Summary> summaries) {
    PeekingIterator<Summary> input = Iterators.peekingIterator(summaries);
    var keys = new StoredKeys(context.shard().store());
    var verdicts = new StateVerdicts(this, context);
    Iterator<Iterator<Summary>> parts =
        new AbstractIterator<>() {
          private Iterator<KeyStates.OfOneKey> waiting = Collections.emptyIterator();
          private boolean ended;

          @Override
          protected @Nullable Iterator<Summary> computeNext() {
            while (!verdicts.isFull() && (waiting.hasNext() || input.hasNext())) {
              if (waiting.hasNext()) {
                KeyStates.OfOneKey news = waiting.next();
                keys.upsert(news, verdicts);
                context.recordsRead().accept(news.size());
              } else if (input.peek() instanceof Summary.OfStates) {
                waiting = KeyStates.byKey(nextBucket(input));
              } else {
                return Iterators.singletonIterator(input.next());
              }
            }
            if (ended) {
              return endOfData();
            }
            ended = !verdicts.isFull();
            return Iterators.transform(verdicts.takeRetractions(), Summary.OfSales::new);
          }
        };
    // The micro-batch must not commit before Kafka has its retractions.
    return Stage.andThen(Iterators.concat(parts), verdicts::confirm);
  }

  private static List<KeyStates> nextBucket(PeekingIterator<Summary> input) {
    List<KeyStates> bucket = new ArrayList<>();
    int bytes = 0;
    while (bytes < MAX_BYTES_AT_ONCE
        && input.hasNext()
        && input.peek() instanceof Summary.OfStates next
        && (bucket.isEmpty() || next.states().bucket() == bucket.get(0).bucket())) {
      input.next();
      bucket.add(next.states());
      bytes += next.states().bytes().length;
    }
    return bucket;
  }
}
