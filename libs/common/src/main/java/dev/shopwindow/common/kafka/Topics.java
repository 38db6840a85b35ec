package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Printable;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;

/** The input topic, and the output topics that are named after it. */
public record Topics(String input) implements Serializable {
  private static final Pattern NAME = Pattern.compile("(?!\\.\\.?$)[A-Za-z0-9._-]{1,240}");

  public Topics {
    if (!NAME.matcher(input).matches()) {
      throw Failure.usage(
          "--topic %s is not a topic name. Use up to 240 letters, digits, '.', '_' and '-'."
              .formatted(Printable.quoted(input)));
    }
  }

  public String totals() {
    return input + "_totals";
  }

  public String late() {
    return input + "_late";
  }

  public String rejected() {
    return input + "_rejected";
  }

  public String progress() {
    return input + "_progress";
  }

  public String days() {
    return input + "_days";
  }

  /** Has the retractions of the sales that were replaced or taken back under their key. */
  public String replaced() {
    return input + "_replaced";
  }

  /** Those that no consumer can do without, which leaves out the days and the replaced sales. */
  public List<String> outputs() {
    return List.of(totals(), late(), rejected(), progress());
  }
}
