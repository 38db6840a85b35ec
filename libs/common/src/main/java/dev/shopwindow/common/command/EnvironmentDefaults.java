package dev.shopwindow.common.command;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Makes each option a variable too: --max-clock-skew is SHOPWINDOW_MAX_CLOCK_SKEW. */
record EnvironmentDefaults(Map<String, String> environment, List<String> arguments)
    implements IDefaultValueProvider {

  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
      return null;
    }
    // picocli sets a flag to the opposite of its default, so a typed flag must not have one.
    String name = option.longestName();
    if (arguments.stream().anyMatch(typed -> typed.equals(name) || typed.startsWith(name + "="))) {
      return null;
    }
    // The convention of no-color.org. It also overrides a SHOPWINDOW_COLOR that a stack file sets.
    if (name.equals("--color") && !environment.getOrDefault("NO_COLOR", "").isEmpty()) {
      return "never";
    }
    String value = environment.get(variableOf(option));
    return value == null || value.isBlank() ? null : value;
  }

  static String variableOf(OptionSpec option) {
    return "SHOPWINDOW_"
        + option.longestName().substring(2).replace('-', '_').toUpperCase(Locale.ROOT);
  }
}
