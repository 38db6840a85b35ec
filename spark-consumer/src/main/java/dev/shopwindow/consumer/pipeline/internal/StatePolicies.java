package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import dev.shopwindow.consumer.store.internal.storage.Seal;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Gives a micro-batch that is retried the policy of its first attempt, whose results may be out.
 */
public final class StatePolicies {
  private final Storage file;
  private final long lastAttempted;
  private final Supplier<StatePolicy> wanted;
  private Optional<StatePolicy> stored;

  public StatePolicies(CheckpointLog checkpoint, Supplier<StatePolicy> wanted) {
    this.file = checkpoint.folder().resolve("policy.json");
    this.lastAttempted = checkpoint.lastPlanned();
    this.wanted = wanted;
    this.stored = Seal.read(file, StatePolicy.class);
    // The file is written before any task opens a store, and only a retried batch needs it.
    if (stored.isEmpty()
        && lastAttempted > checkpoint.lastCommitted()
        && checkpoint.idsAndDays().exists()) {
      throw CheckpointLog.damaged(file);
    }
  }

  public StatePolicy of(long batch) {
    if (batch > lastAttempted || stored.isEmpty()) {
      // Release 0.1.0 stored no policy for the batch that it began.
      StatePolicy policy = batch > lastAttempted ? wanted.get() : wanted.get().withClockSkew(null);
      if (!stored.equals(Optional.of(policy))) {
        Seal.write(file, policy);
        stored = Optional.of(policy);
      }
    }
    return stored.orElseThrow();
  }
}
