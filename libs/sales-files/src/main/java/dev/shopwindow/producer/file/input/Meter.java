package dev.shopwindow.producer.file.input;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.text.Printable;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** The user's view of long work: a bar once a task has taken a second, and messages above it. */
public final class Meter implements AutoCloseable {
  /** The size of a task that is not known beforehand. */
  public static final long UNKNOWN = -1;

  private static final Duration PROGRESS_BAR_DELAY = Duration.ofSeconds(1);
  private static final int WIDTH = 79;

  private final Terminal terminal;
  private String task = "";
  private long size;
  private long done;
  private long startNanos;
  private @Nullable ProgressBar bar;

  public Meter(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Ends the last task, and begins one of this many steps. */
  public void begin(String newTask, long steps) {
    close();
    task = Printable.cut(newTask, 24);
    size = steps;
    done = 0;
    startNanos = System.nanoTime();
  }

  public void step(long steps) {
    done += steps;
    if (bar != null) {
      bar.stepTo(done);
    } else if (terminal.interactive()
        && System.nanoTime() - startNanos > PROGRESS_BAR_DELAY.toNanos()) {
      bar =
          ProgressBar.builder()
              .setTaskName(task)
              .setInitialMax(size)
              .startsFrom(done, PROGRESS_BAR_DELAY)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new OneLine())
              .build();
    }
  }

  /** Ends the work by an exception if the user has asked to stop. */
  public void throwIfStopped() {
    terminal.stop().throwIfRaised();
  }

  public synchronized void say(String message) {
    if (bar != null) {
      draw("");
    }
    terminal.say(message);
  }

  private synchronized void draw(String line) {
    terminal.err().print(line + " ".repeat(Math.max(0, WIDTH - line.length())) + "\r");
    terminal.err().flush();
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  /** The library's own console would take over the terminal, and make Java 25 print a warning. */
  private final class OneLine implements ProgressBarConsumer {
    private boolean closed;

    @Override
    public int getMaxRenderedLength() {
      return WIDTH;
    }

    @Override
    public synchronized void accept(String line) {
      if (!closed) {
        draw(line);
      }
    }

    @Override
    public synchronized void close() {
      closed = true;
      draw("");
    }
  }
}
