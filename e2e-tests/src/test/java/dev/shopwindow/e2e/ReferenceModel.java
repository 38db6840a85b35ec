package dev.shopwindow.e2e;

import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.e2e.RandomTraffic.Fault;
import dev.shopwindow.e2e.RandomTraffic.Sent;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The rules of the verdicts, as plainly as they can be written. It shares no code with the job. */
final class ReferenceModel {
  private static final long DELAY = 300;

  /** 09:10. */
  private static final long DAY_START = 33_000;

  /** A record, where Kafka has put it. */
  record Received(Sent sent, long offset, long timestamp) {
    String place() {
      return sent.partition() + ":" + offset;
    }

    /** One for each verdict that it gets. */
    List<String> places() {
      return sent.sales().size() < 2 || sent.fault() == Fault.BROKEN
          ? List.of(place())
          : IntStream.rangeClosed(1, sent.sales().size()).mapToObj(n -> place() + ":" + n).toList();
    }
  }

  record Takings(BigDecimal money, long sales) {
    Takings {
      money = money.stripTrailingZeros();
    }

    /** Gives null for nothing at all, which takes it out of a map. */
    Takings plus(Takings other) {
      Takings sum = new Takings(money.add(other.money), sales + other.sales);
      return sum.sales == 0 && sum.money.signum() == 0 ? null : sum;
    }
  }

  /** By "shop@window start@currency", and by "shop@day@currency". */
  final Map<String, Takings> totals = new HashMap<>();

  final Map<String, Takings> days = new HashMap<>();
  final Set<String> late = new HashSet<>();
  final Set<String> lateRetractions = new HashSet<>();

  /** The reason by place, with "broken" for any record that cannot be read. */
  final Map<String, String> rejected = new HashMap<>();

  long read;
  long replaced;
  long takenBack;
  long removals;

  private final long window;
  private final long slide;
  private final OutputMode mode;
  private final Map<String, Long> windowEnds = new HashMap<>();
  private final Set<Sale> seen = new HashSet<>();
  private final KeyModel keys = new KeyModel();
  private long newest;
  private long watermark;
  private long inForce;

  ReferenceModel(long window, long slide, OutputMode mode) {
    this.window = window;
    this.slide = slide;
    this.mode = mode;
  }

  /** Takes the records by partition and offset. States are judged in the order of their arrival. */
  void batch(List<Received> records) {
    inForce = mode == OutputMode.COMPLETE ? 0 : watermark;
    watermark = Math.max(0, newest - DELAY);
    for (Received record : records) {
      Sent sent = record.sent();
      read += record.places().size();
      if (sent.fault() != Fault.NONE) {
        reject(record, sent.fault() == Fault.FUTURE ? "future" : "broken");
        continue;
      }
      // Even an outdated state shows how far event time has come.
      sent.sales().forEach(sale -> newest = Math.max(newest, secondOf(sale)));
      if (sent.key() == null) {
        addSale(record, sent.sales().get(0));
      }
    }
    records.stream()
        .filter(each -> each.sent().key() != null && each.sent().fault() == Fault.NONE)
        .sorted(KeyModel.BY_ARRIVAL)
        .forEachOrdered(this::addState);
  }

  private void addSale(Received record, Sale sale) {
    if (sale.eventId() != null && !seen.add(sale)) {
      reject(record, "duplicate");
    } else if (missesAWindowWhenAdded(sale, 1)) {
      late.add(record.place());
    }
  }

  private void addState(Received record) {
    KeyModel.Ruling ruling = keys.judge(record);
    if (ruling.reason() != null) {
      reject(record, ruling.reason());
      return;
    }
    for (int line = 0; line < ruling.before().size(); line++) {
      if (missesAWindowWhenAdded(ruling.before().get(line), -1)) {
        lateRetractions.add(record.place() + ":-" + (line + 1));
      }
    }
    List<Sale> sales = record.sent().sales();
    for (int line = 0; line < sales.size(); line++) {
      if (missesAWindowWhenAdded(sales.get(line), 1)) {
        late.add(record.places().get(line));
      }
    }
    if (sales.isEmpty()) {
      removals++;
      takenBack += ruling.before().size();
    } else {
      replaced += ruling.before().size();
    }
  }

  private void reject(Received record, String reason) {
    record.places().forEach(place -> rejected.put(place, reason));
  }

  /** Adds the sale to its day and to its open windows, or with a sign of -1 takes it off them. */
  private boolean missesAWindowWhenAdded(Sale sale, int sign) {
    long time = secondOf(sale);
    var share = new Takings(sale.totalCost().multiply(BigDecimal.valueOf(sign)), sign);
    days.merge(
        sale.shopId() + "@" + Math.floorDiv(time - DAY_START, 86_400) + "@" + sale.currency(),
        share,
        Takings::plus);
    boolean misses = false;
    for (long start = time - window + 1; start <= time; start++) {
      if (start % slide == 0 && start + window <= inForce) {
        misses = true;
      } else if (start % slide == 0) {
        String subject = sale.shopId() + "@" + start + "@" + sale.currency();
        totals.merge(subject, share, Takings::plus);
        windowEnds.put(subject, start + window);
      }
    }
    return misses;
  }

  private static long secondOf(Sale sale) {
    return sale.transactionTimestamp().getEpochSecond();
  }

  Map<String, Takings> published() {
    Map<String, Takings> published = new HashMap<>(totals);
    if (mode == OutputMode.APPEND) {
      published.keySet().removeIf(key -> windowEnds.get(key) > watermark);
    }
    return published;
  }
}
