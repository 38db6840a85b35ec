package dev.shopwindow.consumer;

import dev.shopwindow.common.command.Program;
import dev.shopwindow.consumer.cluster.MasterCommand;
import dev.shopwindow.consumer.cluster.WorkerCommand;
import dev.shopwindow.consumer.dashboard.internal.jdbc.JdbcSinkCommand;
import dev.shopwindow.consumer.explain.internal.ExplainCommand;
import dev.shopwindow.consumer.inspect.InspectCommand;
import dev.shopwindow.consumer.integrity.internal.ArchiveCommand;
import dev.shopwindow.consumer.integrity.internal.AuditWithArchiveCommand;
import dev.shopwindow.consumer.job.ConsumeCommand;
import dev.shopwindow.consumer.read.DaysCommand;
import dev.shopwindow.consumer.read.LateCommand;
import dev.shopwindow.consumer.read.RejectedCommand;
import dev.shopwindow.consumer.read.TotalsCommand;
import dev.shopwindow.consumer.report.ReportCommand;
import dev.shopwindow.consumer.shops.ShopsCommand;
import dev.shopwindow.consumer.store.ResetCommand;
import java.util.List;
import java.util.stream.Stream;

/** The entry point of the consumer's image. */
public final class ConsumerMain {
  public static final List<Class<?>> COMMANDS =
      List.of(
          ConsumeCommand.class,
          TotalsCommand.class,
          DaysCommand.class,
          LateCommand.class,
          RejectedCommand.class,
          AuditWithArchiveCommand.class,
          InspectCommand.class,
          ReportCommand.class,
          JdbcSinkCommand.class,
          ShopsCommand.class,
          ExplainCommand.class,
          ArchiveCommand.class,
          ResetCommand.class);

  /** These need the image's layout, so bin/shopwindow does not have them. */
  private static final List<Class<?>> IMAGE_COMMANDS =
      List.of(MasterCommand.class, WorkerCommand.class);

  private ConsumerMain() {}

  public static void main(String[] arguments) {
    new Program(Stream.concat(COMMANDS.stream(), IMAGE_COMMANDS.stream()).toList())
        .runAndExit(arguments);
  }
}
