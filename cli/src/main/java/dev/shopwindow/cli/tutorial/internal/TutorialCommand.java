package dev.shopwindow.cli.tutorial.internal;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Program;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.streaming.internal.SparkSettings;
import dev.shopwindow.consumer.ConsumerMain;
import dev.shopwindow.consumer.explain.internal.Story;
import dev.shopwindow.examples.tutorial.Step1Read;
import dev.shopwindow.examples.tutorial.Step2Parse;
import dev.shopwindow.examples.tutorial.Step3Tumbling;
import dev.shopwindow.examples.tutorial.Step4Sliding;
import dev.shopwindow.examples.tutorial.Step5Watermark;
import dev.shopwindow.examples.tutorial.Step6OutputModes;
import dev.shopwindow.examples.tutorial.Step7Checkpoint;
import dev.shopwindow.examples.tutorial.Step8Losses;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code shopwindow tutorial}. */
@Command(
    name = "tutorial",
    description = "Run a step of docs/tutorial.md, with a Kafka of its own.")
public final class TutorialCommand implements Callable<Integer> {
  private static final List<Lesson.Step> STEPS =
      List.of(
          Step1Read::main,
          Step2Parse::main,
          Step3Tumbling::main,
          Step4Sliding::main,
          Step5Watermark::main,
          Step6OutputModes::main,
          Step7Checkpoint::main,
          Step8Losses::main);
  private static final List<List<String>> SALES =
      Story.DELIVERIES.stream()
          .map(sales -> sales.stream().map(TutorialCommand::json).toList())
          .toList();

  /** A sale of 12.50, cut short. */
  private static final String BROKEN = "{\"shopId\":1,\"totalCost\":12.50,\"transactionTime";

  private final Terminal terminal;

  @Parameters(paramLabel = "STEP", description = "From 1 to 8.")
  private int number;

  public TutorialCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  private static String json(Sale sale) {
    return "{\"transactionTimestamp\":\"%s\",\"shopId\":%s,\"totalCost\":%s}"
        .formatted(sale.transactionTimestamp(), sale.shopId(), sale.totalCost());
  }

  @Override
  public Integer call() throws IOException, TimeoutException {
    if (number < 1 || number > STEPS.size()) {
      throw Failure.usage(
          "The tutorial has the steps 1 to " + STEPS.size() + ", and no " + number + ".");
    }
    SparkSettings.OF_THE_PROCESS.forEach(System.getProperties()::putIfAbsent);
    SparkSettings.LOCAL.forEach(System.getProperties()::putIfAbsent);
    Lesson.Step step = STEPS.get(number - 1);
    switch (number) {
      case 6 -> inEachMode(step);
      case 7 -> withARestart(step);
      case 8 -> besideShopwindow(step);
      default -> once(step, "", SALES);
    }
    return 0;
  }

  private void once(Lesson.Step step, String argument, List<List<String>> deliveries)
      throws IOException, TimeoutException {
    try (Lesson lesson = new Lesson(terminal)) {
      lesson.run(step, argument, deliveries);
    }
  }

  private void inEachMode(Lesson.Step step) throws IOException, TimeoutException {
    for (String mode : List.of("append", "update", "complete")) {
      terminal.out().println("\n=== In " + mode + " mode ===");
      once(step, mode, SALES);
    }
  }

  private void withARestart(Lesson.Step step) throws IOException, TimeoutException {
    try (Lesson lesson = new Lesson(terminal)) {
      String checkpoint = lesson.folder.resolve("checkpoint").toString();
      lesson.run(step, checkpoint, SALES.subList(0, 2));
      terminal.out().println("\n=== The query has stopped. A new one starts on its checkpoint ===");
      lesson.run(step, checkpoint, SALES.subList(2, SALES.size()));
    }
  }

  private void besideShopwindow(Lesson.Step step) throws IOException, TimeoutException {
    List<List<String>> deliveries = new ArrayList<>(SALES);
    deliveries.set(1, Stream.concat(SALES.get(1).stream(), Stream.of(BROKEN)).toList());
    terminal.out().println("=== The plain query ===");
    once(step, "", deliveries);

    terminal.out().println("\n=== Shopwindow, on the same records ===");
    Program shopwindow = new Program(ConsumerMain.COMMANDS);

    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Terminal quiet = new Terminal(terminal.in(), nowhere, nowhere, false, terminal.stop());
    try (Lesson lesson = new Lesson(quiet)) {
      Map<String, String> variables =
          Map.of(
              "SHOPWINDOW_BOOTSTRAP_SERVERS",
              lesson.servers(),
              "SHOPWINDOW_DATA_DIR",
              lesson.folder.toString(),
              "SHOPWINDOW_HTTP_PORT",
              "0");
      for (List<String> delivery : deliveries) {
        lesson.send(delivery);
        if (shopwindow.run(quiet, variables, "consume", "--until-caught-up", "--no-archive") != 0) {
          throw Failure.of("The consumer failed. `shopwindow demo` shows its messages.");
        }
      }
      for (String command : List.of("late", "rejected", "audit")) {
        terminal.out().println("\nshopwindow " + command);
        shopwindow.run(terminal, variables, command);
      }
    }
  }
}
