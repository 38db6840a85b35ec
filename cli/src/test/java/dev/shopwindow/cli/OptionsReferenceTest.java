package dev.shopwindow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.Program;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.consumer.cluster.MasterCommand;
import dev.shopwindow.consumer.cluster.WorkerCommand;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Holds docs/options.md to the commands and the stack files. `make docs` has it write that page.
 */
class OptionsReferenceTest {
  private static final Pattern SETTING =
      Pattern.compile("\\$\\{(SHOPWINDOW_\\w+)(?::([-?])([^}]*))?}");

  /** By their rows, the commands that have them. */
  private final Map<String, List<String>> options = new TreeMap<>();

  private final List<String> commands = new ArrayList<>();
  private final Map<String, List<String>> subcommands = new TreeMap<>();

  @Test
  void isCurrent() throws IOException {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    var terminal =
        new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false, new StopSignal());
    note(Shopwindow.program().describe(terminal));
    note(new Program(List.of(MasterCommand.class, WorkerCommand.class)).describe(terminal));
    String page = page();
    Path file = Checkout.THIS.root().resolve("docs/options.md");
    if (Boolean.getBoolean("rewrite")) {
      Files.writeString(file, page);
    }

    assertThat(Files.readString(file))
        .as("docs/options.md, which `make docs` writes")
        .isEqualTo(page);
  }

  private void note(CommandSpec parent) {
    for (CommandLine line : parent.subcommands().values()) {
      CommandSpec command = line.getCommandSpec();
      String name = command.qualifiedName().replace("shopwindow ", "");
      if (name.contains(" ")) {
        subcommands.computeIfAbsent(parent.name(), key -> new ArrayList<>()).add(name);
      }
      commands.add("| `%s` | %s |".formatted(name, cell(command.usageMessage().description())));
      command.options().stream()
          .filter(option -> !option.usageHelp() && !option.hidden())
          .forEach(
              option -> options.computeIfAbsent(rowOf(option), row -> new ArrayList<>()).add(name));
      note(command);
    }
  }

  private static String rowOf(OptionSpec option) {
    String name = option.longestName();
    String variable = "SHOPWINDOW_" + name.substring(2).replace('-', '_').toUpperCase(Locale.ROOT);
    return "| `%s%s` | `%s` | %s |"
        .formatted(
            name,
            option.arity().max() == 0 ? "" : " " + cell(option.paramLabel()),
            variable,
            cell(option.description()));
  }

  private static String cell(String... lines) {
    return String.join(" ", lines).replace("%n", " ").replace("\n", " ").replace("|", "\\|");
  }

  /** A command stands for its subcommands, where they all have the option. */
  private String inShort(List<String> names) {
    List<String> rest = new ArrayList<>(names);
    subcommands.forEach(
        (parent, all) -> {
          if (rest.containsAll(all)) {
            rest.removeAll(all);
            rest.add(parent);
          }
        });
    return names.size() == commands.size() ? "all" : String.join(", ", rest);
  }

  private String page() {
    String rows =
        options.entrySet().stream()
            .map(each -> each.getKey() + " " + inShort(each.getValue()) + " |")
            .collect(Collectors.joining("\n"));
    return """
        # Options

        `make docs` writes this page from the commands and the stack files. [Commands](commands.md) has what they share.

        | Command | Does |
        | --- | --- |
        %s

        `spark-master` and `spark-worker` are only in the consumer's image.

        ## Of the commands

        | Option | Variable | Meaning | Commands |
        | --- | --- | --- | --- |
        %s

        ## Of the stack

        Most set the option of the same name. [Deploying](deploy.md#settings) and each overlay's page explain the others.

        | Variable | Default | Read by |
        | --- | --- | --- |
        %s
        """
        .formatted(String.join("\n", commands), rows, stackSettings());
  }

  private static String stackSettings() {
    Map<String, String> defaults = new TreeMap<>();
    Map<String, Set<String>> files = new TreeMap<>();
    for (Path file :
        Stream.concat(
                Stream.of(Path.of("stack.yml"), Path.of("docker-compose.override.yml")),
                Checkout.THIS.filesIn(Path.of("deploy"), ".yml").stream())
            .toList()) {
      SETTING
          .matcher(Checkout.THIS.read(file.toString()))
          .results()
          .forEach(
              setting -> {
                defaults.putIfAbsent(
                    setting.group(1),
                    !"-".equals(setting.group(2))
                        ? "required"
                        : setting.group(3).isEmpty() ? "" : "`" + setting.group(3) + "`");
                files
                    .computeIfAbsent(setting.group(1), name -> new LinkedHashSet<>())
                    .add(file.getFileName().toString().replace(".yml", ""));
              });
    }
    return defaults.keySet().stream()
        .map(
            name ->
                "| `%s` | %s | %s |"
                    .formatted(name, defaults.get(name), String.join(", ", files.get(name))))
        .collect(Collectors.joining("\n"));
  }
}
