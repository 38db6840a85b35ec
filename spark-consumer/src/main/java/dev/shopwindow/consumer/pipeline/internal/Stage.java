package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.AbstractIterator;
import java.io.Serializable;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A step of the query in plain Java. It runs once for each range or shard of a micro-batch, and
 * holds little at a time. All that it needs of the micro-batch is in the context, and what it makes
 * beside its output goes into the context's result.
 */
public interface Stage<I, O> extends Serializable {
  Iterator<O> apply(StageContext context, Iterator<I> input);

  default <N> Stage<I, N> then(Stage<O, N> next) {
    return (context, input) -> next.apply(context, apply(context, input));
  }

  /** The same items, and after the last of them {@code end} runs. */
  static <T> Iterator<T> andThen(Iterator<T> items, Runnable end) {
    return new AbstractIterator<>() {
      @Override
      protected @Nullable T computeNext() {
        if (items.hasNext()) {
          return items.next();
        }
        end.run();
        return endOfData();
      }
    };
  }
}
