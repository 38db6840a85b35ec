package dev.shopwindow.consumer.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.read.internal.Columns;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code shopwindow rejected}. */
@Command(name = "rejected", description = "Print the records that were refused, and why.")
public final class RejectedCommand implements Runnable {

  private final Terminal terminal;
  private boolean warnedOfOrders;

  @Option(
      names = "--payloads",
      description = "Print only the original records, one a line, to mend and pipe to `replay -`.")
  private boolean payloads;

  @Option(
      names = "--resend-future",
      description = "Send the sales that were rejected as future once more, so that they count.")
  private boolean resendFuture;

  @Mixin private ReadOptions options;

  public RejectedCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    try (Cluster cluster = options.connect(terminal)) {
      ReadOptions.warnOfLoss(cluster, cluster.topics().rejected());
      Results results = new Results(cluster, terminal::say);
      if (resendFuture) {
        new FutureResender(cluster).resend().forEach(terminal.out()::println);
      } else if (payloads) {
        results.forEachRejected(this::printPayload);
      } else {
        AtomicBoolean withItems = new AtomicBoolean();
        if (options.format() == Format.CSV) {
          new Results(cluster, stranger -> {})
              .forEachRejected(each -> withItems.compareAndSet(false, each.item() > 0));
        }
        listing(withItems.get()).print(results::forEachRejected, options.format(), terminal);
      }
    }
  }

  private static Listing<RejectedRecord> listing(boolean withItems) {
    Columns<RejectedRecord> columns =
        new Columns<RejectedRecord>()
            .text("Partition:offset", RejectedRecord::key)
            .text("Reason", record -> record.reason().toString())
            .text("Detail", RejectedRecord::detail)
            .text("Record", record -> Printable.cut(record.preview(), 60))
            .field("partition", RejectedRecord::partition)
            .field("offset", RejectedRecord::offset)
            .field("reason", RejectedRecord::reason)
            .field("detail", RejectedRecord::detail)
            .field("length", RejectedRecord::length)
            .field("preview", record -> Printable.of(record.preview()));
    if (withItems) {
      columns.field("item", RejectedRecord::item);
    }
    return columns.listing("rejected records", record -> record);
  }

  private void printPayload(RejectedRecord record) {
    // These have nothing to mend, and their sales are counted.
    if (record.reason() == Rejection.Reason.DUPLICATE
        || record.reason() == Rejection.Reason.OUTDATED) {
      return;
    }
    if (record.item() > 0 && !warnedOfOrders) {
      warnedOfOrders = true;
      terminal.say(
          "An order is printed whole for each of its rejected lines. Keep only the lines that are to count.");
    }
    byte[] bytes = record.keptBytes();
    String text = new String(bytes, UTF_8);
    if (record.sha256() != null) {
      terminal.say("Record " + record.key() + " was too large to keep: this is its start.");
    } else if (!Arrays.equals(text.getBytes(UTF_8), bytes)) {
      terminal.say("Record " + record.key() + " is not UTF-8. --format json has its exact bytes.");
    }
    if (!text.isBlank()) {
      // Between the tokens of JSON, a line break means the same as a space.
      String line = text.replaceAll("[\\r\\n]+", " ");
      terminal.out().print((terminal.interactive() ? Printable.of(line) : line) + "\n");
    }
  }
}
