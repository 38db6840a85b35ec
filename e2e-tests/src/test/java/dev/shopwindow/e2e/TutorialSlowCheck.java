package dev.shopwindow.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.e2e.rig.Launched;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each command of the tutorial. What the page shows must come in that order, and "..." stands
 * for lines left out.
 */
class TutorialSlowCheck {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\\n\\$ (.*?)\\n(.*?)^```$");

  @AutoClose private final Rig rig = new Rig("127.0.0.1:1");

  static Stream<Arguments> commands() throws IOException {
    Map<String, List<String>> shown = new LinkedHashMap<>();
    BLOCK
        .matcher(Files.readString(Rig.ROOT.resolve("docs/tutorial.md")))
        .results()
        .forEach(
            block ->
                shown
                    .computeIfAbsent(block.group(1), command -> new ArrayList<>())
                    .add(block.group(2)));
    return shown.entrySet().stream().map(each -> Arguments.of(each.getKey(), each.getValue()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("commands")
  void printsWhatThePageShows(String command, List<String> blocks) {
    // That is all that the make target does, once the jar is built.
    String[] arguments =
        command
            .replace("make tutorial STEP=", "tutorial ")
            .replace("bin/shopwindow ", "")
            .split(" ", -1);
    Launched run = rig.launch(arguments);

    String printed = run.awaitEnd().assertOk().out();

    run.assertCalm();
    for (String shown : blocks) {
      assertThat(printed)
          .containsSubsequence(
              Stream.of(shown.split("(?m)^\\.\\.\\.\\n", -1))
                  .filter(part -> !part.isEmpty())
                  .toList());
    }
  }

  @Test
  void hasEightStepsOfUnderSixtyLines() throws IOException {
    try (Stream<Path> files =
        Files.list(Rig.ROOT.resolve("examples/src/main/java/dev/shopwindow/examples/tutorial"))) {
      assertThat(files.filter(file -> file.getFileName().toString().startsWith("Step")))
          .hasSize(8)
          .allSatisfy(
              step ->
                  assertThat(Files.readAllLines(step))
                      .hasSizeLessThan(60)
                      .noneMatch(line -> line.startsWith("import dev.")));
    }
  }
}
