package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.kafka.PublishedTotal;
import dev.shopwindow.bench.kafka.Tail;
import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Sales;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.text.Figures;
import java.util.BitSet;
import java.util.List;

/**
 * Ten times the open windows of {@link Growth}, in RocksDB and with the heap of a 1 GiB container.
 */
record StateOnDisk(Lab lab, Report report) {
  private static final int WINDOWS_A_SHOP = 40;

  static Backlog backlog(Plan plan) {
    return Backlog.of(
        "disk", Sales.ofOpenWindows(10 * plan.openWindows(), WINDOWS_A_SHOP), Style.USUAL);
  }

  void measure() {
    Backlog wide = lab.loaded(backlog(lab.plan()));
    Sales sales = wide.sales();
    lab.broker().resetOutputsOf(wide.topic());
    Outcome run =
        lab.catchUp(
            wide,
            lab.workspace().newFolder(),
            Memory.CONTAINER_HEAP,
            List.of(Lab.NO_ARCHIVE, "--state-store=rocksdb", "--watermark=1h"));
    check(wide);
    String name = Figures.count(sales.count(), "open window") + ", with `--state-store rocksdb`";
    report.table(
        "State on disk",
        List.of("Backlog", "Whole process, and peak resident memory"),
        List.of(List.of(name, Memory.inWords(run))));
    report.target(
        name + ", are totalled in 1 GiB",
        Unit.MEBIBYTES.show(run.peakMebibytes()),
        run.peakMebibytes() < Memory.CONTAINER_MEBIBYTES);
  }

  /** So many totals fit no map here. Each is one sale's, so a list of cents will do. */
  private void check(Backlog wide) {
    Sales sales = wide.sales();
    long[] owed = new long[(int) sales.count()];
    for (long number = 0; number < owed.length; number++) {
      owed[indexOf(sales.time(number), sales.shop(number), sales)] = sales.cents(number);
    }
    BitSet right = new BitSet();
    try (Tail tail = new Tail(lab.broker(), new Topics(wide.topic()).totals())) {
      tail.readAll(
          value -> {
            PublishedTotal total = PublishedTotal.read(value);
            int index = indexOf(total.windowStart().toEpochMilli(), total.shopId(), sales);
            right.set(
                index,
                total.count() == 1
                    && total.totalCost().movePointRight(2).longValueExact() == owed[index]);
          });
    }
    if (right.cardinality() != owed.length) {
      throw Failure.of(
          Figures.count(owed.length - right.cardinality(), "total") + " are wrong or missing.");
    }
  }

  private static int indexOf(long time, int shop, Sales sales) {
    return (int) ((time - sales.start()) / Sales.WINDOW.toMillis()) * sales.shops() + shop - 1;
  }
}
