package dev.shopwindow.consumer.store.internal.storage;

import com.google.common.io.ByteStreams;
import dev.shopwindow.common.command.internal.NeedsReset;
import java.io.IOException;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;

/** A file as Spark reads it: without its {@link Seal}, and only after that has been checked. */
public final class SealedInput extends FSInputStream {
  private final FSDataInputStream file;
  private final long length;

  private SealedInput(FSDataInputStream file, long length) {
    this.file = file;
    this.length = length;
  }

  /**
   * Checks the whole file first, since a reader may act on its beginning or never reach its end. A
   * file without a seal is returned as it is.
   */
  public static FSDataInputStream of(FSDataInputStream file, long size, String name)
      throws IOException {
    long length = size - Seal.LENGTH;
    if (length < 0) {
      return file;
    }
    try {
      byte[] end = new byte[Seal.LENGTH];
      file.readFully(length, end);
      if (!Seal.isSeal(end)) {
        return file;
      }
      var content = new CheckedInputStream(ByteStreams.limit(file, length), new CRC32C());
      ByteStreams.exhaust(content);
      if (!Seal.fits(end, content.getChecksum())) {
        throw NeedsReset.because(
            "The checkpoint file " + name + " is damaged: it does not match its checksum.");
      }
      file.seek(0);
      return new FSDataInputStream(new SealedInput(file, length));
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public int read() throws IOException {
    return getPos() < length ? file.read() : -1;
  }

  @Override
  public int read(byte[] bytes, int from, int count) throws IOException {
    long left = length - getPos();
    if (count == 0) {
      return 0;
    }
    return left > 0 ? file.read(bytes, from, (int) Math.min(count, left)) : -1;
  }

  @Override
  public void seek(long position) throws IOException {
    file.seek(position);
  }

  @Override
  public long getPos() throws IOException {
    return file.getPos();
  }

  @Override
  public boolean seekToNewSource(long position) {
    return false;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
