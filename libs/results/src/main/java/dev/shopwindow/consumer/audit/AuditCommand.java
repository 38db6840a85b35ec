package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.consumer.jdbc.internal.Database;
import dev.shopwindow.consumer.jdbc.internal.JdbcOptions;
import dev.shopwindow.consumer.read.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Consumer;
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
    return call((cluster, notChecked) -> List.of());
  }

  /**
   * Audits with one more check, of something that this module cannot reach. The check returns its
   * differences, and tells its second argument what it could not check.
   */
  public int call(BiFunction<Cluster, Consumer<String>, List<String>> check) {
    Optional<Database> database = tables.database();
    try (Cluster cluster = options.connect(terminal)) {
      BalanceSheet sheet = new Audit(cluster, terminal).run(database);
      List<String> notChecked = new ArrayList<>(sheet.notChecked());
      List<String> differences = new ArrayList<>(sheet.differences());
      differences.addAll(check.apply(cluster, notChecked::add));
      sheet = withFindings(sheet, differences, notChecked);
      sheet.lines(options.format()).forEach(terminal.out()::println);
      return sheet.balanced() ? 0 : 1;
    }
  }

  private static BalanceSheet withFindings(
      BalanceSheet sheet, List<String> differences, List<String> notChecked) {
    return new BalanceSheet(
        differences.isEmpty(),
        sheet.topic(),
        sheet.batch(),
        sheet.records(),
        sheet.kafkaRecords(),
        sheet.totalsChecked(),
        sheet.only(),
        sheet.byCurrency(),
        sheet.daysChecked(),
        differences,
        notChecked,
        sheet.warnings());
  }
}
