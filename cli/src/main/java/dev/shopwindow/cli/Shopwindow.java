package dev.shopwindow.cli;

import dev.shopwindow.cli.broker.BrokerCommand;
import dev.shopwindow.cli.demo.DemoCommand;
import dev.shopwindow.cli.tutorial.internal.TutorialCommand;
import dev.shopwindow.common.command.Program;
import dev.shopwindow.consumer.ConsumerMain;
import dev.shopwindow.examples.ExamplesMain;
import dev.shopwindow.producer.ProducerMain;
import java.util.ArrayList;
import java.util.List;

/** The entry point of {@code bin/shopwindow}. */
public final class Shopwindow {
  private Shopwindow() {}

  public static Program program() {
    List<Class<?>> commands =
        new ArrayList<>(List.of(DemoCommand.class, TutorialCommand.class, BrokerCommand.class));
    commands.addAll(ProducerMain.COMMANDS);
    commands.addAll(ConsumerMain.COMMANDS);
    commands.addAll(ExamplesMain.COMMANDS);
    commands.add(CompletionCommand.class);
    return new Program(commands);
  }

  public static void main(String[] arguments) {
    program().runAndExit(arguments);
  }
}
