package dev.shopwindow.consumer.dashboard.internal.live;

import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.dashboard.history.History;
import dev.shopwindow.consumer.dashboard.history.Recent;
import dev.shopwindow.consumer.dashboard.http.Feed;
import dev.shopwindow.consumer.dashboard.http.QueryString;
import dev.shopwindow.consumer.dashboard.http.Worker;
import dev.shopwindow.consumer.dashboard.view.Choice;
import dev.shopwindow.consumer.dashboard.view.PageState;
import dev.shopwindow.consumer.shops.ShopDirectory;
import dev.shopwindow.consumer.status.JobStatus;
import dev.shopwindow.consumer.status.Vitals;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Pushes to each open page its state after every batch, and the arriving sales in between. One
 * worker does that in ticks, and only while a page is open. Pages with the same choice share the
 * work.
 */
public final class PageFeed implements Feed, AutoCloseable {
  private static final int MAX_PAGES = 128;
  private static final Duration TICK = Duration.ofMillis(30);

  /** A page gets its state at least this often, and so can tell when its connection is dead. */
  private static final Duration HEARTBEAT = Duration.ofSeconds(1);

  /** One event. It has no state if the page has the newest. */
  private record Update(@Nullable PageState state, @Nullable Arriving arriving) {}

  /** The pages that get the same event in one tick. */
  private record Audience(Choice choice, boolean hasState) {}

  /** An open page, and what it was last sent. */
  private static final class Page {
    private final Choice choice;
    private final Subscriber subscriber;
    private long sentEdition = -1;
    private @Nullable Arriving sentArriving;

    Page(Choice choice, Subscriber subscriber) {
      this.choice = choice;
      this.subscriber = subscriber;
    }
  }

  private final JobStatus status;
  private final History history;
  private final ShopDirectory shops;
  private final ReadAhead readAhead;
  private final Worker worker = new Worker("dashboard-feed");
  private final Executor nextTick =
      CompletableFuture.delayedExecutor(TICK.toMillis(), TimeUnit.MILLISECONDS, worker);
  private final List<Page> pages = new ArrayList<>();
  private boolean ticking;

  // The rest belongs to the worker. The states are made anew for each edition.
  private final Map<Choice, PageState> states = new HashMap<>();
  private long edition;
  private long editionNanos;
  private Recent recent;
  private boolean current;
  private long askedRevision = -1;
  private CompletableFuture<Boolean> refresh = CompletableFuture.completedFuture(false);

  public PageFeed(Connection connection, JobStatus status, History history, ShopDirectory shops) {
    this.status = status;
    this.history = history;
    this.shops = shops;
    this.readAhead = new ReadAhead(connection);
    this.recent = history.recent();
    this.editionNanos = System.nanoTime();
  }

  @Override
  public synchronized boolean subscribe(QueryString query, Subscriber subscriber) {
    Choice choice = Choice.of(query);
    if (pages.size() >= MAX_PAGES) {
      return false;
    }
    pages.add(new Page(choice, subscriber));
    if (!ticking) {
      ticking = true;
      worker.execute(this::tick);
    }
    return true;
  }

  private synchronized List<Page> openPages() {
    pages.removeIf(page -> page.subscriber.isGone());
    ticking = !pages.isEmpty();
    return List.copyOf(pages);
  }

  private void tick() {
    List<Page> open = openPages();
    if (open.isEmpty()) {
      rest();
      return;
    }
    try {
      send(open);
      nextTick.execute(this::tick);
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(PageFeed.class).error("The page's update failed.", e);
      CompletableFuture.delayedExecutor(HEARTBEAT.toMillis(), TimeUnit.MILLISECONDS, worker)
          .execute(this::tick);
    }
  }

  /** The history falls behind while no page is open, so the next page has to wait for it. */
  private void rest() {
    readAhead.close();
    refresh = CompletableFuture.completedFuture(false);
    askedRevision = -1;
  }

  private void send(List<Page> open) {
    takeNews();
    Vitals vitals = status.vitals();
    Run run = vitals.run();
    Pending pending = run == null ? Pending.NONE : pendingOf(run, vitals);
    Map<Choice, Arriving> arrivals = new HashMap<>();
    Map<Audience, String> events = new HashMap<>();
    for (Page page : open) {
      PageState state =
          states.computeIfAbsent(
              page.choice,
              choice ->
                  PageState.of(vitals, recent, current, shops.current(), choice, Instant.now()));
      Arriving arriving =
          run == null
              ? null
              : arrivals.computeIfAbsent(
                  page.choice,
                  choice -> Arriving.of(pending, state, run.settings(), shops.current(), choice));
      boolean hasState = page.sentEdition == edition;
      if (hasState && Objects.equals(arriving, page.sentArriving)) {
        continue;
      }
      String event =
          events.computeIfAbsent(
              new Audience(page.choice, hasState),
              unused -> Json.write(new Update(hasState ? null : state, arriving)));
      if (page.subscriber.offer(event)) {
        page.sentEdition = edition;
        page.sentArriving = arriving;
      }
    }
  }

  /** Has the history follow the batches, without waiting for it. */
  @SuppressWarnings("ReferenceEquality") // Each load makes a new one, and equals would read it all.
  private void takeNews() {
    boolean due = System.nanoTime() - editionNanos >= HEARTBEAT.toNanos();
    boolean nowCurrent = refresh.getNow(current);
    Recent newest = history.recent();
    long revision = status.revision();
    if (refresh.isDone() && (due || revision != askedRevision)) {
      askedRevision = revision;
      refresh = history.refresh(HEARTBEAT).exceptionally(PageFeed::logFailure);
    }
    if (due || newest != recent || nowCurrent != current) {
      recent = newest;
      current = nowCurrent;
      states.clear();
      edition++;
      editionNanos = System.nanoTime();
    }
  }

  private static boolean logFailure(Throwable thrown) {
    LoggerFactory.getLogger(PageFeed.class).error("The page's results cannot be read.", thrown);
    return false;
  }

  /** Reads on from the batch that the page shows, so that no sale is missing from both. */
  private Pending pendingOf(Run run, Vitals vitals) {
    Progress shown = recent.progress();
    if (!vitals.kafkaAnswers() || !current) {
      return Pending.NONE;
    }
    return readAhead.after(
        shown == null ? Offsets.startOf(run) : Offsets.endOf(shown),
        run,
        Objects.requireNonNullElse(vitals.lag(), 0L));
  }

  @Override
  public void close() {
    synchronized (this) {
      pages.clear();
    }
    worker.execute(readAhead::close);
    worker.close();
  }
}
