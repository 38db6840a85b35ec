package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Changes;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Retraction;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.shard.internal.KeyState;
import dev.shopwindow.consumer.shard.internal.StoredKeys;
import dev.shopwindow.consumer.window.PartialSum;
import dev.shopwindow.consumer.window.PartialSums;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;

/** Carries out the verdicts on one shard's keyed states, for the {@link Upserter}. */
final class StateVerdicts implements StoredKeys.Listener {
  /** Keys come in the order of their hashes, so the retractions are of all windows at once. */
  private static final int MAX_SUMS = 100_000;

  private final Upserter config;
  private final TaskResult result;
  private final RecordClassifier classifier;
  private final Instant watermark;
  private final PartialSums retractions;
  private final DeadLetterTopics.Sender sender;

  StateVerdicts(Upserter config, StageContext context) {
    this.config = config;
    this.result = context.result();
    this.classifier = new RecordClassifier(config.settings());
    this.watermark = context.batch().limits().watermark();
    this.retractions = new PartialSums(config.settings(), MAX_SUMS);
    this.sender = config.topics().open();
  }

  @Override
  public void accepted(KeyState state, List<KeyState.Line> before) {
    int counted = Math.max(1, state.size());
    if (state.isLate()) {
      for (KeyState.Line line : state.lines()) {
        if (!classifier.missedWindows(line.sale(), watermark).isEmpty()) {
          result.deadLetters().late().add(line.place());
          counted--;
        }
      }
    }
    result.tally().addCounted(counted, 0);
    if (!before.isEmpty()) {
      result
          .tally()
          .add(
              state.size() > 0
                  ? new Changes(before.size(), 0, 0)
                  : new Changes(0, before.size(), 1));
      retract(before, state.place());
    }
  }

  /** The replaced topic gets each retraction, and the late topic those that miss a window. */
  private void retract(List<KeyState.Line> lines, Place cause) {
    if (config.refusal() != null) {
      throw Failure.of(config.refusal());
    }
    int number = 0;
    for (KeyState.Line line : lines) {
      var retraction = Retraction.of(cause, ++number, line.sale(), line.place(), config.runId());
      retractions.add(retraction.sale());
      sender.send(retraction);
      List<Window> missed = classifier.missedWindows(line.sale(), watermark);
      if (!missed.isEmpty()) {
        sender.send(LateSale.at(retraction.place(), retraction.sale(), missed));
      }
    }
  }

  @Override
  public void rejected(KeyState state, Rejection.Reason reason) {
    Places pending = result.deadLetters().rejectedAs(reason);
    pending.add(state.place());
    for (KeyState.Line line : state.lines()) {
      pending.add(line.place());
      retractions.add(line.sale().retracted());
    }
  }

  /** Whether it is time to {@link #takeRetractions}, so that memory stays bounded. */
  boolean isFull() {
    return retractions.isFull();
  }

  Iterator<PartialSum> takeRetractions() {
    return retractions.takeSums();
  }

  void confirm() {
    result.tally().addShortened(sender.confirm());
  }
}
