package dev.shopwindow.producer.file.internal.sort;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;

/** Sorted runs, one after another in one file, so that any number of them needs one file handle. */
final class RunsFile<T> {
  private static final int WRITE_BUFFER_BYTES = 64 << 10;
  private static final int READ_BUFFER_BYTES = 8 << 10;

  private record Run(long start, int size) {}

  private record Next<T>(T value, int run, int left) {}

  private final FileChannel file;
  private final Codec<T> codec;
  private final List<Run> runs = new ArrayList<>();

  RunsFile(FileChannel file, Codec<T> codec) {
    this.file = file;
    this.codec = codec;
  }

  void append(List<T> sorted) throws IOException {
    runs.add(new Run(file.position(), sorted.size()));
    var out =
        new DataOutputStream(
            new BufferedOutputStream(Channels.newOutputStream(file), WRITE_BUFFER_BYTES));
    for (T value : sorted) {
      codec.write(value, out);
    }
    out.flush();
  }

  /** Of equal values, those of the earlier run come first. */
  void merge(Comparator<? super T> order, Predicate<T> reader) throws IOException {
    List<DataInputStream> inputs = new ArrayList<>();
    PriorityQueue<Next<T>> queue =
        new PriorityQueue<>(
            Comparator.<Next<T>, T>comparing(Next::value, order).thenComparingInt(Next::run));
    for (Run run : runs) {
      var in = new DataInputStream(new RunInput(file, run.start()));
      queue.add(new Next<>(codec.read(in), inputs.size(), run.size() - 1));
      inputs.add(in);
    }
    for (var next = queue.poll(); next != null && reader.test(next.value()); next = queue.poll()) {
      if (next.left() > 0) {
        queue.add(new Next<>(codec.read(inputs.get(next.run())), next.run(), next.left() - 1));
      }
    }
  }

  /** Reads from a position of its own, so that all runs can be read side by side. */
  private static final class RunInput extends InputStream {
    private final FileChannel file;
    private final ByteBuffer buffer = ByteBuffer.allocate(READ_BUFFER_BYTES).limit(0);
    private long position;

    RunInput(FileChannel file, long start) {
      this.file = file;
      this.position = start;
    }

    @Override
    public int read() throws IOException {
      return hasMore() ? Byte.toUnsignedInt(buffer.get()) : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!hasMore()) {
        return -1;
      }
      int count = Math.min(length, buffer.remaining());
      buffer.get(into, offset, count);
      return count;
    }

    private boolean hasMore() throws IOException {
      if (!buffer.hasRemaining()) {
        file.read(buffer.clear(), position);
        position += buffer.flip().remaining();
      }
      return buffer.hasRemaining();
    }
  }
}
