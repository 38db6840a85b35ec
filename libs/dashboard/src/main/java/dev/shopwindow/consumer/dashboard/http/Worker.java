package dev.shopwindow.consumer.dashboard.http;

import dev.shopwindow.common.command.StopSignal;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * One background thread that rests as long as it has worked. However many clients ask, it leaves
 * about half of its core to the batches.
 */
public final class Worker implements Executor, AutoCloseable {
  /** A longer task has mostly waited for Kafka, or loaded classes. */
  private static final Duration MAX_PAUSE = Duration.ofMillis(250);

  private final StopSignal closed = new StopSignal();
  private final ThreadPoolExecutor thread;

  public Worker(String name) {
    thread =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> {
              Thread daemon = new Thread(task, name);
              daemon.setDaemon(true);
              return daemon;
            },
            new ThreadPoolExecutor.DiscardPolicy());
  }

  @Override
  public void execute(Runnable task) {
    thread.execute(
        () -> {
          long start = System.nanoTime();
          task.run();
          closed.await(Duration.ofNanos(Math.min(System.nanoTime() - start, MAX_PAUSE.toNanos())));
        });
  }

  /** Returns at once. The tasks that are queued still run. */
  @Override
  public void close() {
    closed.raise();
    thread.shutdown();
  }
}
