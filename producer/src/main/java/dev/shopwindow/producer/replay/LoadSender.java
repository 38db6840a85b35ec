package dev.shopwindow.producer.replay;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.producer.file.SalesFiles;
import dev.shopwindow.producer.file.input.Meter;
import dev.shopwindow.producer.file.internal.LoadLimits;
import dev.shopwindow.producer.send.Pace;
import dev.shopwindow.producer.send.SaleSender;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sends the records of one load, each with the load's id, and keeps count of what Kafka has. */
final class LoadSender {
  private final SalesFiles sales;
  private final SaleSender sender;
  private final double speed;
  private final Terminal terminal;
  private final Pace pace;
  private final AtomicLong sentSales = new AtomicLong();
  private final AtomicLong sentRemovals = new AtomicLong();
  private @Nullable Instant firstUnsent;
  private long mayBeLate;

  LoadSender(SalesFiles sales, SaleSender sender, double speed, Terminal terminal) {
    this.sales = sales;
    this.sender = sender;
    this.speed = speed;
    this.terminal = terminal;
    this.pace = new Pace(terminal.stop());
  }

  /** Returns when Kafka has all, or all that was sent before the signal came. */
  void send(Duration watermarkDelay) {
    // These go first, while the windows of the sales that they take back may still be open.
    sales.forEachRemoval(this::sendRemoval);
    sender.flush();
    // To join records is to hold the earlier ones back, which --speed does not allow.
    int capacity = speed == 0 && sales.books().orders() > 0 ? LoadLimits.RECORD_BYTES : 0;
    try (Meter meter = new Meter(terminal)) {
      meter.begin("Sending", sales.books().sales());
      Bundler bundler = new Bundler(watermarkDelay, capacity, bundle -> sendWhenDue(bundle, meter));
      sales.forEachRecord(bundler::add);
      bundler.finish();
      sender.flush();
      mayBeLate = bundler.mayBeLate();
    }
  }

  private boolean sendRemoval(SaleKey key, String shop) {
    if (terminal.stop().isRaised()) {
      return false;
    }
    byte[] value = SaleEncoder.encode(key, List.of());
    sender.sendInLoad(sales.loadId(), shop, value, sentRemovals::incrementAndGet);
    return true;
  }

  private boolean sendWhenDue(Bundler.Bundle bundle, Meter meter) {
    long millis = bundle.last.toEpochMilli() - sales.books().first().toEpochMilli();
    if (!pace.awaitSecond(speed == 0 ? 0 : millis / 1e3 / speed)) {
      firstUnsent = bundle.first;
      return false;
    }
    int count = bundle.sales;
    sender.advanceTo(bundle.first, bundle.last);
    sender.sendInLoad(
        sales.loadId(), bundle.shop, bundle.value(), () -> sentSales.addAndGet(count));
    meter.step(count);
    return true;
  }

  boolean isComplete() {
    return sentSales() == sales.books().sales() && sentRemovals.get() == sales.books().removals();
  }

  long sentSales() {
    return sentSales.get();
  }

  Optional<Instant> firstUnsent() {
    return Optional.ofNullable(firstUnsent);
  }

  long mayBeLate() {
    return mayBeLate;
  }
}
