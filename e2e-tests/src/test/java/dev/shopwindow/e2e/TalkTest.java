package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The commands of docs/talk.md, and the cues that they send. */
class TalkTest {
  private static final Pattern COMMAND = Pattern.compile("(?m)^bin/shopwindow (.+)$");
  private static final Pattern PROMISE = Pattern.compile("The log says `([^`]+)`");

  @AutoClose private final Rig rig = new Rig();

  @Test
  void theLogSaysWhatThePagePromises() throws IOException {
    String talk = Files.readString(Rig.ROOT.resolve("docs/talk.md"));
    rig.send(sale(Instant.now(), "1", "1.00"));
    Running consumer = rig.start("consume");
    consumer.awaitLog("closed");

    for (String command : groupsOf(COMMAND, talk)) {
      String said = rig.run(command.split(" ", -1)).assertOk().out();
      if (command.startsWith("send ")) {
        assertThat(said.strip()).hasLineCount(1).hasSizeLessThanOrEqualTo(80).contains("on-cue");
      }
      consumer.await(rig::isCaughtUp);
    }

    List<String> promised = groupsOf(PROMISE, talk);
    assertThat(promised).hasSize(4);
    assertThat(consumer.stop().assertOk().out()).contains(promised);
    assertThat(rig.progress().orElseThrow().counts()).isEqualTo(new Counts(7, 3, 1, 3, 0));
    // Just after midnight, the late sale is yesterday's.
    BigDecimal takings =
        rig.days().stream()
            .filter(day -> day.shopId().equals("on-cue"))
            .map(DayTotal::totalCost)
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    assertThat(talk).contains("`on-cue` has " + takings + ",");
  }

  @Test
  void aCueThatCannotWorkSendsNothingAndSaysWhy() {
    rig.run("send", "sale").assertRefused("There is no topic", "Start the demo");
    rig.cluster();
    rig.run("send", "late").assertRefused("No window has closed yet");
    assertThat(rig.run("send", "soon").assertStatus(2).err()).containsIgnoringCase("duplicate");
    assertThat(rig.cluster().isEmpty(rig.topics.input())).isTrue();
  }

  private static List<String> groupsOf(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }
}
