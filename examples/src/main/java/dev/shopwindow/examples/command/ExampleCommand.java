package dev.shopwindow.examples.command;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.examples.run.Defaults;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code shopwindow example}, which only holds the examples. */
@Command(
    name = "example",
    description = "Run one of the example jobs, or the template for a job of your own.",
    synopsisSubcommandLabel = "NAME",
    commandListHeading = "%nExamples:%n",
    footer = "%nTry: shopwindow example ages --sample",
    modelTransformer = Defaults.Apply.class,
    subcommands = {
      TemplateCommand.class,
      AgesCommand.class,
      CamerasCommand.class,
      CameraReportCommand.class,
      TopicsToCsvCommand.class,
      TextCommand.class,
      AvroCommand.class
    })
public final class ExampleCommand implements Runnable {
  private final Terminal terminal;

  @CommandLine.Spec private CommandLine.Model.CommandSpec spec;

  public ExampleCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    spec.commandLine().usage(terminal.err());
    throw Failure.usage("Name one of these examples.");
  }
}
