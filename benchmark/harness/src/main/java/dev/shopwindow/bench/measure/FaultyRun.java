package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.kafka.Sender;
import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Sales;
import dev.shopwindow.bench.sales.Style;
import dev.shopwindow.common.kafka.Topics;
import java.nio.file.Path;
import java.util.List;

/**
 * Shopwindow clears a backlog with late and broken records. Nothing is late in a first batch, so an
 * untimed run on a few earlier sales sets the watermark, and the timed run resumes from there.
 */
final class FaultyRun {
  private final Lab lab;
  private final Backlog backlog;
  private final Topics topics;
  private final Path dataDir;

  FaultyRun(Lab lab) {
    this.lab = lab;
    this.backlog = Backlog.ofAnHour(lab.plan().sales(), Style.FAULTY);
    this.topics = new Topics(backlog.topic());
    this.dataDir = lab.workspace().newFolder();
  }

  Outcome clear() {
    lab.broker().recreate(topics.input());
    lab.broker().resetOutputsOf(topics.input());
    Backlog earlier = backlog.with(Sales.shortlyBefore(backlog.sales().start()));
    Sender.sendAll(lab.broker(), earlier);
    catchUp();

    lab.append(backlog);
    Outcome outcome = catchUp();
    lab.check(
        Contender.SHOPWINDOW, topics.input(), earlier.totalsFrom(0).plus(backlog.totalsFrom(0)));
    lab.requireOn(topics.late(), backlog.countOf(Style.FAULTY::isLate));
    lab.requireOn(topics.rejected(), backlog.countOf(Style.FAULTY::isBroken));
    return outcome;
  }

  private Outcome catchUp() {
    return lab.catchUp(backlog, dataDir, lab.launcher().usualHeap(), List.of(Lab.NO_ARCHIVE));
  }
}
