package dev.shopwindow.consumer.integrity.internal;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.consumer.audit.AuditCommand;
import dev.shopwindow.consumer.store.internal.StorageOptions;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code shopwindow audit}, with the archive, which the audit's own module cannot read. */
@Command(name = "audit", description = "Recount the sales without Spark, and compare.")
public final class AuditWithArchiveCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private final AuditCommand audit;
  @Mixin private StorageOptions storage;

  public AuditWithArchiveCommand(Terminal terminal) {
    this.terminal = terminal;
    this.audit = new AuditCommand(terminal);
  }

  @Override
  public Integer call() {
    return audit.call(
        (cluster, notChecked) ->
            new ArchiveAudit(cluster, terminal, notChecked).differences(storage));
  }
}
