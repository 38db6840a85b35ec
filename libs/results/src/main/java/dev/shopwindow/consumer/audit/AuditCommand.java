package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.consumer.jdbc.internal.Database;
import dev.shopwindow.consumer.jdbc.internal.JdbcOptions;
import dev.shopwindow.consumer.read.ReadOptions;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code shopwindow audit}. */
@Command(name = "audit", description = "Recount the sales without Spark, and compare.")
public final class AuditCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private ReadOptions options;
  @Mixin private JdbcOptions tables;

  public AuditCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Optional<Database> database = tables.database();
    try (Cluster cluster = options.connect(terminal)) {
      BalanceSheet sheet = new Audit(cluster, terminal).run(database);
      sheet.lines(options.format()).forEach(terminal.out()::println);
      return sheet.balanced() ? 0 : 1;
    }
  }
}
