package dev.shopwindow.common.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A command's link to its user: results go to {@code out}, diagnostics to {@code err}.
 *
 * @param interactive whether a person is at a terminal, to see progress and answer questions
 */
public record Terminal(
    InputStream in, PrintWriter out, PrintWriter err, boolean interactive, StopSignal stop) {

  static Terminal ofThisProcess() {
    return new Terminal(
        System.in, utf8(FileDescriptor.out), utf8(FileDescriptor.err), hasTty(), new StopSignal());
  }

  /** With its diagnostics going through SLF4J, and its output too if that is a service's log. */
  Terminal logged(boolean outputToo) {
    Logger log = LoggerFactory.getLogger("shopwindow");
    return new Terminal(
        in,
        outputToo ? new PrintWriter(new LogWriter(log::info)) : out,
        new Diagnostics(log),
        false,
        stop);
  }

  /** Whether the log is JSON, which is for programs to read. */
  public boolean logsJson() {
    return err instanceof Diagnostics;
  }

  /** Why the command ends. In a log, that is one event and an error. */
  void fail(@Nullable String why) {
    if (err instanceof Diagnostics logged) {
      logged.log.error(why);
    } else {
      err.println(why);
    }
  }

  private static final class Diagnostics extends PrintWriter {
    private final Logger log;

    Diagnostics(Logger log) {
      super(new LogWriter(log::warn));
      this.log = log;
    }
  }

  /** A line of diagnostics. */
  public void say(String line) {
    err.println(line);
  }

  /** For work that shares the screen with a log, into which it must not draw. */
  public Terminal withoutProgressBars() {
    return new Terminal(in, out, err, false, stop);
  }

  /**
   * Repeats an attempt until it has a result or the command is stopped, and says once that it
   * waits.
   */
  public <T> T waitFor(String what, Duration pause, Supplier<Optional<T>> attempt) {
    Optional<T> result = attempt.get();
    if (result.isEmpty()) {
      err.println("Waiting for " + what + " ...");
    }
    while (result.isEmpty()) {
      stop.pause(pause);
      result = attempt.get();
    }
    return result.get();
  }

  private static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
  }

  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasTty() {
    java.io.Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      // Java 22 to 24 give a console even to a pipe, and add this method to tell.
      return (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
