package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.result.Json;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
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
    this.stored = file.read().flatMap(bytes -> Json.read(bytes, StatePolicy.class));
  }

  public StatePolicy of(long batch) {
    if (batch > lastAttempted || stored.isEmpty()) {
      StatePolicy policy = wanted.get();
      if (!stored.equals(Optional.of(policy))) {
        file.write(line -> line.accept(policy));
        stored = Optional.of(policy);
      }
    }
    return stored.orElseThrow();
  }
}
