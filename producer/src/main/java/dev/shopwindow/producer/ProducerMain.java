package dev.shopwindow.producer;

import dev.shopwindow.common.command.Program;
import dev.shopwindow.producer.cue.internal.SendCommand;
import dev.shopwindow.producer.generate.ProduceCommand;
import dev.shopwindow.producer.replay.ReplayCommand;
import dev.shopwindow.producer.till.TillCommand;
import java.util.List;

/** The entry point of the producer's image. */
public final class ProducerMain {
  public static final List<Class<?>> COMMANDS =
      List.of(ProduceCommand.class, SendCommand.class, ReplayCommand.class, TillCommand.class);

  private ProducerMain() {}

  public static void main(String[] arguments) {
    new Program(COMMANDS).runAndExit(arguments);
  }
}
