package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Retraction;
import dev.shopwindow.consumer.publish.Outbox;
import java.io.Serializable;

/** Where late sales, rejected records and retractions go. It is the seam to Kafka. */
public interface DeadLetterTopics extends Serializable {
  /** For one task. */
  Sender open();

  /** Sends one task's dead letters. */
  interface Sender {
    void send(LateSale sale);

    void send(RejectedRecord record);

    void send(Retraction retraction);

    /** Waits until all are stored, and says how many of them had to be shortened. */
    long confirm();
  }

  static DeadLetterTopics of(Connection kafka) {
    return () -> {
      Outbox outbox = new Outbox(kafka);
      return new Sender() {
        @Override
        public void send(LateSale sale) {
          outbox.send(sale);
        }

        @Override
        public void send(RejectedRecord record) {
          outbox.send(record);
        }

        @Override
        public void send(Retraction retraction) {
          outbox.send(retraction);
        }

        @Override
        public long confirm() {
          outbox.confirm();
          return outbox.shortened();
        }
      };
    };
  }
}
