package dev.shopwindow.producer.replay;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.internal.EventTimeWindows;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.producer.file.Books;
import dev.shopwindow.producer.file.SalesFiles;
import dev.shopwindow.producer.file.values.DateColumn;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;

/** Warns of sales that can be sent, but that the consumer will not count. */
final class Notices {
  private Notices() {}

  static Optional<String> ofFutureSales(Books books) {
    if (books.futureSales() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        """
        Warning: the consumer will reject %s dated in the future.
        Check --zone and --date-order. `%s` lists what it has rejected."""
            .formatted(
                Figures.count(books.futureSales(), "sale"),
                Deployment.ofThisProcess().command("rejected")));
  }

  static Optional<String> ofAnOldConsumer(Books books, Progress consumer) {
    Cutover cutover = consumer.run().cutover();
    if (books.orders() + books.removals() == 0
        || (cutover != null && cutover.format3Offsets() != null)) {
      return Optional.empty();
    }
    return Optional.of(
        """
        Warning: the consumer of %s last ran an earlier release, which knows no keys.
        Start this release's consumer first, or else orders are rejected or count twice."""
            .formatted(consumer.run().topic()));
  }

  static Optional<String> ofLongOrders(long sales) {
    if (sales == 0) {
      return Optional.empty();
    }
    return Optional.of(
        """
        %s may have come late, since an order is sent at the time of its last row.
        Late sales count in their days, and `%s` adds them to their windows."""
            .formatted(
                Figures.count(sales, "sale"),
                Deployment.ofThisProcess().command("totals", "--include-late")));
  }

  static Optional<String> ofLateSales(
      SalesFiles sales, Progress consumer, ZoneId zone, StopSignal stop) {
    Instant watermark = consumer.watermark();
    if (watermark == null) {
      return Optional.empty();
    }
    var windows = new EventTimeWindows(consumer.run().settings());
    long[] late = {0};
    sales.inTimeOrder(
        sale -> {
          boolean missed =
              !windows.closedWindowsOf(sale.transactionTimestamp(), watermark).isEmpty();
          late[0] += missed ? 1 : 0;
          // An order comes at the time of its last line, and may begin long before.
          return (missed || sales.books().orders() > 0) && !stop.isRaised();
        });
    if (late[0] == 0 || stop.isRaised()) {
      return Optional.empty();
    }
    Deployment deployment = Deployment.ofThisProcess();
    // No image has the demo.
    String demo =
        deployment.kind() == Deployment.Kind.LOCAL
            ? deployment.command("demo", "--replay FILE")
            : "make demo ARGS=\"--replay FILE\"";
    return Optional.of(
        """
        Warning: %s of %s will be late, since the watermark of %s is already at %s %s.
        Late sales are kept, and `%s` adds them in. To have them \
        counted in their windows:
          - send them to another --topic, with a consumer of its own, or
          - run `%s`, or
          - run `%s` afterwards, to recount the topic."""
            .formatted(
                Figures.count(late[0]),
                Figures.count(sales.books().sales(), "sale"),
                consumer.run().topic(),
                Figures.time(watermark, zone),
                DateColumn.nameOf(zone),
                deployment.command("totals", "--include-late"),
                demo,
                deployment.command("reset")));
  }
}
