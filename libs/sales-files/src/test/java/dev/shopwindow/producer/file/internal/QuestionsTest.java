package dev.shopwindow.producer.file.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.shopwindow.common.command.internal.Deployment;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class QuestionsTest {
  @Test
  void proposesTheTypedCommandWithTheAnswer() {
    assertThat(proposal(Map.of(), "replay", "in/my sales.csv"))
        .isEqualTo("shopwindow replay 'in/my sales.csv' --date-order dmy");
    assertThat(proposal(Map.of(), "replay", "--", "-a.csv"))
        .isEqualTo("shopwindow replay --date-order dmy -- -a.csv");
  }

  @Test
  void proposesAMakeCommandWithTheUsersOwnPathOnTheStack() {
    var stack = makeReplay("spark-windowing", "in/sales.csv");

    assertThat(proposal(stack, "replay", "--zone", "Europe/Berlin", "--", "sales.csv"))
        .isEqualTo("make replay FILE=in/sales.csv ARGS='--zone Europe/Berlin --date-order dmy'");
  }

  @Test
  void keepsAPatternAndStandardInputAsTheyWereGiven() {
    assertThat(proposal(makeReplay("shop", "in/*.csv"), "replay", "--", "a.csv", "b.csv"))
        .isEqualTo("make STACK=shop replay FILE='in/*.csv' ARGS='--date-order dmy'");
    assertThat(proposal(makeReplay("shop", "-"), "replay", "--", "-"))
        .isEqualTo("make STACK=shop replay FILE=- ARGS='--date-order dmy'");
  }

  @Test
  void keepsTheUsersTextFromTheShellAndFromMake() {
    var stack = makeReplay("spark-windowing", "US$ sales.csv");

    assertThat(proposal(stack, "replay", "--shop", "Main Street", "--", "US$ sales.csv"))
        .isEqualTo(
            "make replay FILE='US$$ sales.csv' ARGS=\"--shop 'Main Street' --date-order dmy\"");
    assertThat(proposal(stack, "replay", "--map", "total=$(net)", "--", "US$ sales.csv"))
        .endsWith(" ARGS='--map '\\''total=$$(net)'\\'' --date-order dmy'");
  }

  @Test
  void proposesTheProducersServiceUnderCompose() {
    assertThat(proposal(Map.of("SHOPWINDOW_STACK", "{{index .Service.Labels}}"), "replay", "-"))
        .isEqualTo("docker compose run --rm producer replay - --date-order dmy");
  }

  private static Map<String, String> makeReplay(String stack, String file) {
    return Map.of("SHOPWINDOW_STACK", stack, "SHOPWINDOW_REPLAY_FILE", file);
  }

  /** The last line of the failure. */
  private static String proposal(Map<String, String> environment, String... arguments) {
    Questions questions = new Questions();
    questions.add(new Question("Is the day or the month first?", "--date-order dmy"));
    Throwable failure =
        catchThrowable(() -> questions.throwIfOpen(List.of(arguments), Deployment.of(environment)));
    String message = String.valueOf(failure.getMessage());
    return message.substring(message.lastIndexOf('\n')).strip();
  }
}
