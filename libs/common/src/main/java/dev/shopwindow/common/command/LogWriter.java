package dev.shopwindow.common.command;

import java.io.Writer;
import java.util.function.Consumer;

/** Hands each line that is written to a logger. */
final class LogWriter extends Writer {
  private final StringBuilder line = new StringBuilder();
  private final Consumer<String> logger;

  LogWriter(Consumer<String> logger) {
    this.logger = logger;
  }

  @Override
  public synchronized void write(char[] text, int from, int length) {
    for (int i = from; i < from + length; i++) {
      if (text[i] != '\n') {
        line.append(text[i]);
      } else {
        if (!line.isEmpty()) {
          logger.accept(line.toString());
        }
        line.setLength(0);
      }
    }
  }

  @Override
  public void flush() {
    // Half a line is no event.
  }

  @Override
  public void close() {
    flush();
  }
}
