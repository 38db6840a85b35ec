package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Retraction;
import java.util.ArrayList;
import java.util.List;

/** Dead-letter topics that are lists. A dead letter is in one only once it is confirmed. */
final class ListedDeadLetters implements DeadLetterTopics {
  final List<Retraction> retractions = new ArrayList<>();
  final List<LateSale> late = new ArrayList<>();
  final List<RejectedRecord> rejected = new ArrayList<>();

  @Override
  public Sender open() {
    List<Runnable> unconfirmed = new ArrayList<>();
    return new Sender() {
      @Override
      public void send(LateSale sale) {
        unconfirmed.add(() -> late.add(sale));
      }

      @Override
      public void send(RejectedRecord record) {
        unconfirmed.add(() -> rejected.add(record));
      }

      @Override
      public void send(Retraction retraction) {
        unconfirmed.add(() -> retractions.add(retraction));
      }

      @Override
      public long confirm() {
        unconfirmed.forEach(Runnable::run);
        return 0;
      }
    };
  }
}
