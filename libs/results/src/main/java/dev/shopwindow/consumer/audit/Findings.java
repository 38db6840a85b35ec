package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.text.Figures;
import java.util.ArrayList;
import java.util.List;

/** What the audit found wrong or suspicious, and what it could not check. */
final class Findings {
  /** A flood of faulty records is counted in full, and named only in part. */
  private static final int MAX_NAMED_RECORDS = 1_000;

  /** This many fit in a small heap. If a topic has lost its totals, there can be millions. */
  private static final int MAX_NAMED_DIFFERENCES = 50_000;

  private final List<String> differences = new ArrayList<>();
  private final List<String> notChecked = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private long records;
  private long unnamed;

  void difference(String text) {
    if (differences.size() < MAX_NAMED_DIFFERENCES) {
      differences.add(text);
    } else {
      unnamed++;
    }
  }

  void aboutRecord(Place place, String text) {
    if (++records <= MAX_NAMED_RECORDS) {
      String item = place.item() == 0 ? "" : ", item " + place.item();
      difference(
          "Partition %d, offset %d%s %s.".formatted(place.partition(), place.offset(), item, text));
    }
  }

  void notChecked(long count, String noun, String why) {
    if (count > 0) {
      notChecked.add(Figures.count(count, noun) + ": " + why + ".");
    }
  }

  void notChecked(String what) {
    notChecked.add(what);
  }

  /** For what follows the rules, and is probably not what the user wants. */
  void warning(String text) {
    warnings.add(text);
  }

  /** The end of a warning's last sentence. */
  static String adviceToUseAKey() {
    return "name each sale with the consumer's --field key=PATH, and recount with `%s`."
        .formatted(Deployment.ofThisProcess().command("reset"));
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  List<String> differences() {
    List<String> all = new ArrayList<>(differences);
    if (unnamed > 0) {
      all.add("... and " + Figures.count(unnamed, "more difference") + ".");
    }
    if (records > MAX_NAMED_RECORDS) {
      all.add("... and " + Figures.count(records - MAX_NAMED_RECORDS, "more record") + ".");
    }
    return all;
  }

  List<String> notChecked() {
    return List.copyOf(notChecked);
  }
}
