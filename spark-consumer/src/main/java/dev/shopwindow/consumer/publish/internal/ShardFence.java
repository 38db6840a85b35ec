package dev.shopwindow.consumer.publish.internal;

import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.consumer.publish.Outbox;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Fence} of the tasks that publish for a shard. Each shard has a transactional id for
 * its totals and one for its days, and Kafka takes only the transactions of whoever took an id
 * last.
 *
 * <p>That alone would let a task that was frozen wake up, take the id back, and publish old totals.
 * So a task first takes the id, and then checks that its {@link ProgressMark} still holds. If a
 * later batch starts after that check, it takes the id in turn before it publishes anything.
 *
 * @param timeout of a transaction, or null if Kafka allows none and the tasks go unfenced
 */
public record ShardFence(Connection kafka, @Nullable Duration timeout) implements Serializable {
  private static final int ATTEMPTS = 3;

  private record Key(Connection kafka, String id) {}

  private record Idle(Producer<byte[], byte[]> producer, ProgressMark lastUsedFor) {}

  /** Taking an id takes longer than a small batch, so producers are kept between tasks. */
  private static final Map<Key, Idle> IDLE = new ConcurrentHashMap<>();

  /** A topic's name has no slash, so these are never the ids of another topic's consumer. */
  public static String totalsId(Topics topics, int shard) {
    return Fence.idOf(topics) + "/totals/" + shard;
  }

  public static String daysId(Topics topics, int shard) {
    return Fence.idOf(topics) + "/days/" + shard;
  }

  /** All ids of a run's tasks. With one shard there are none, since the driver publishes. */
  public static List<String> idsOf(Topics topics, int shards) {
    return IntStream.range(0, shards == 1 ? 0 : shards)
        .boxed()
        .flatMap(shard -> Stream.of(totalsId(topics, shard), daysId(topics, shard)))
        .toList();
  }

  /** In a task: returns the outbox once what {@code sending} has put into it is committed. */
  public Outbox inTransaction(String id, ProgressMark mark, Consumer<Outbox> sending) {
    if (timeout == null) {
      require(mark);
      return send(new Outbox(kafka), sending);
    }
    Key key = new Key(kafka, id);
    for (int attempt = 1; ; attempt++) {
      Idle idle = IDLE.remove(key);
      Producer<byte[], byte[]> producer =
          idle == null ? Fence.newProducer(kafka, id, timeout) : idle.producer();
      try {
        if (idle == null) {
          producer.initTransactions();
        }
        if (idle == null || !mark.isAtOrAfter(idle.lastUsedFor())) {
          require(mark);
        }
        producer.beginTransaction();
        Outbox outbox = send(new Outbox(kafka, producer), sending);
        producer.commitTransaction();
        close(IDLE.put(key, new Idle(producer, mark)));
        return outbox;
      } catch (RuntimeException e) {
        producer.close(Duration.ZERO);
        // The shard may have run on another executor since this one last had it.
        if (attempt == ATTEMPTS || !Fence.hasLostItsId(e)) {
          throw e;
        }
      }
    }
  }

  /** Closes this JVM's idle producers. */
  public static void disconnect(Connection kafka) {
    IDLE.keySet().stream()
        .filter(key -> key.kafka().equals(kafka))
        .forEach(key -> close(IDLE.remove(key)));
  }

  private void require(ProgressMark mark) {
    if (!mark.stillHolds(kafka)) {
      throw Fence.takenOver(kafka.topics());
    }
  }

  private static Outbox send(Outbox outbox, Consumer<Outbox> sending) {
    sending.accept(outbox);
    outbox.confirm();
    return outbox;
  }

  private static void close(@Nullable Idle idle) {
    if (idle != null) {
      idle.producer().close(Duration.ZERO);
    }
  }
}
