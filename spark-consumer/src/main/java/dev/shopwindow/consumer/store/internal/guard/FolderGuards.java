package dev.shopwindow.consumer.store.internal.guard;

import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointRepair;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** All that can be checked without Kafka. */
public record FolderGuards(StoredState state) {

  public void require(String topic, Settings settings, Consumer<String> notices) {
    Optional<Run> run = state.readRun().map(StoredState.StoredRun::run);
    Storage checkpoint = state.checkpoint().folder();
    if (run.isPresent()) {
      requireSameOptions(run.get(), topic, settings);
      new CheckpointRepair(state.checkpoint(), notices).run();
    } else if (checkpoint.exists()) {
      throw NeedsReset.because(
          "The checkpoint in %s has no run.json beside it to say how it was made."
              .formatted(checkpoint));
    } else if (!state.archive().isRemote() && state.archive().exists()) {
      throw NeedsReset.because(
          "%s holds the archive of an earlier run, and no checkpoint for it."
              .formatted(state.folder()),
          "Move " + state.archive() + " away");
    }
  }

  /** The watermark and the clock skew may change. */
  private void requireSameOptions(Run run, String topic, Settings settings) {
    Settings then =
        run.settings().withWatermark(settings.watermark()).withClockSkew(settings.maxClockSkew());
    requireEqual(options(run.topic(), then), options(topic, settings));
    requireSameMapping(run.settings().mapping(), settings.mapping());
  }

  private void requireSameMapping(FieldMapping then, FieldMapping now) {
    if (!then.equals(now)) {
      throw NeedsReset.because(
          "The checkpoint in %s was made with %s, and this run has %s.%nOnly a recount reads the earlier records in the new way."
              .formatted(state.checkpoint().folder(), typed(then), typed(now)),
          "Use " + typed(then));
    }
  }

  private static String typed(FieldMapping mapping) {
    return mapping.equals(FieldMapping.NONE)
        ? "no --field, --time-format, --filter or --default-shop"
        : mapping.asOptions();
  }

  private static Map<String, String> options(String topic, Settings settings) {
    Map<String, String> options = new LinkedHashMap<>(settings.asOptions());
    options.put("--topic", topic);
    return options;
  }

  private void requireEqual(Map<String, String> then, Map<String, String> now) {
    List<String> changed =
        then.keySet().stream()
            .filter(name -> !Objects.equals(then.get(name), now.get(name)))
            .toList();
    if (!changed.isEmpty()) {
      throw NeedsReset.because(
          "The checkpoint in %s was made with %s, and this run has %s."
              .formatted(state.checkpoint().folder(), typed(changed, then), typed(changed, now)),
          "Use " + typed(changed, then));
    }
  }

  private static String typed(List<String> names, Map<String, String> values) {
    return names.stream()
        .map(name -> name + " " + values.get(name))
        .collect(Collectors.joining(" "));
  }
}
