package dev.shopwindow.consumer.dashboard.history;

import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.SetAside;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.consumer.dashboard.history.OutputReader.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Brings the history up to date with the output topics. After a failure it can be run again. */
final class HistoryLoader {
  private static final int MAX_WINDOWS = 5_000;
  private static final int MAX_TOTALS = 100_000;
  private static final int MAX_LATE_AT_ONCE = 100_000;
  private static final int NEWEST = 20;

  /** How far back the newest faults are sought, where filtered records lie between them. */
  private static final int MAX_REJECTED_AT_ONCE = 20_000;

  /** How many offsets of the totals are read at a time, going backwards. */
  private static final int STEP = 20_000;

  private final Topics topics;
  private final OutputReader reader;
  private final HeldWindows held = new HeldWindows(MAX_WINDOWS, MAX_TOTALS);
  private HeldDays days = new HeldDays(MAX_TOTALS);
  private @Nullable String daysTopicId;
  private final Newest<LateSale> late = new Newest<>();
  private final Newest<RejectedRecord> rejected = new Newest<>();
  private @Nullable Progress progress;
  private boolean lateSkipped;

  HistoryLoader(Topics topics, OutputReader reader) {
    this.topics = topics;
    this.reader = reader;
  }

  /** The run is the consumer's own, which may be newer than that of its last batch. */
  Recent catchUp(@Nullable Run run) {
    // Progress first: all else of its batch was published before it, so what it closes is final.
    readLast(NEWEST, topics.progress(), Progress.class, newer -> progress = newer);
    Progress asOf = progress;
    if (asOf == null) {
      return Recent.NOTHING;
    }
    reader.news(topics.totals()).forEach(news -> readTotals(news, new BackwardScan(asOf, held)));
    lateSkipped |= readLast(MAX_LATE_AT_ONCE, topics.late(), LateSale.class, this::addLate);
    int back = asOf.counts().filtered() == 0 ? NEWEST : MAX_REJECTED_AT_ONCE;
    readLast(back, topics.rejected(), RejectedRecord.class, this::addRejected);
    readDays(Objects.requireNonNullElse(run, asOf.run()));
    return new Recent(
        asOf,
        held.slots(),
        held.droppedUpTo(),
        lateSkipped,
        late.list(),
        rejected.list(),
        days.list());
  }

  private void readDays(Run run) {
    if (!Objects.equals(daysTopicId, run.daysTopicId())) {
      daysTopicId = run.daysTopicId();
      days = new HeldDays(MAX_TOTALS);
      reader.forget(topics.days());
    }
    if (daysTopicId != null) {
      readLast(Integer.MAX_VALUE, topics.days(), DayTotal.class, days::add);
    }
  }

  private void addLate(LateSale sale) {
    held.add(sale);
    late.add(sale);
  }

  private void addRejected(RejectedRecord record) {
    if (record.reason() != Rejection.Reason.FILTERED) {
      rejected.add(record);
    }
  }

  private void readTotals(Stretch news, BackwardScan scan) {
    Stretch unread = news;
    while (unread.length() > 0 && !scan.isFarEnough()) {
      Stretch step = unread.last(STEP);
      reader.read(step, Total.class, scan::add);
      unread = unread.before(step);
    }
    reader.done(news);
  }

  /** Says whether there was more than it read. */
  private <T> boolean readLast(int most, String topic, Class<T> type, Consumer<T> action) {
    boolean skipped = false;
    for (Stretch news : reader.news(topic)) {
      reader.read(news.last(most), type, action);
      reader.done(news);
      skipped |= news.length() > most;
    }
    return skipped;
  }

  /** The last few records, each once, and once more if it has taken a sale back. */
  private static final class Newest<T extends SetAside> {
    private final List<T> records = new ArrayList<>();

    void add(T record) {
      records.removeIf(
          old ->
              old.partition() == record.partition()
                  && old.offset() == record.offset()
                  && (old.place().item() < 0) == (record.place().item() < 0));
      records.add(0, record);
      if (records.size() > NEWEST) {
        records.remove(NEWEST);
      }
    }

    List<T> list() {
      return List.copyOf(records);
    }
  }
}
