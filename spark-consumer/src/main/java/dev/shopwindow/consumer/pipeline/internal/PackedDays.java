package dev.shopwindow.consumer.pipeline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Json;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Business days as compressed lines of JSON, so that a backlog's millions take little memory. */
final class PackedDays implements Iterable<DayTotal>, Serializable {
  private static final int DAYS_IN_A_PACK = 2_000;

  private final List<byte[]> packs = new ArrayList<>();
  private final List<byte[]> loose = new ArrayList<>();

  void add(byte[] json) {
    loose.add(json);
    if (loose.size() >= DAYS_IN_A_PACK) {
      packs.add(pack(loose));
      loose.clear();
    }
  }

  boolean isEmpty() {
    return packs.isEmpty() && loose.isEmpty();
  }

  void clear() {
    packs.clear();
    loose.clear();
  }

  /** In the order in which they were added. */
  @Override
  public Iterator<DayTotal> iterator() {
    Iterator<byte[]> packed =
        Iterators.concat(Iterators.transform(packs.iterator(), PackedDays::unpack));
    return Iterators.transform(
        Iterators.concat(packed, loose.iterator()),
        json -> Json.read(json, DayTotal.class).orElseThrow());
  }

  private static byte[] pack(List<byte[]> lines) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (var out = new BufferedOutputStream(new GZIPOutputStream(packed))) {
      for (byte[] line : lines) {
        out.write(line);
        out.write('\n');
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  private static Iterator<byte[]> unpack(byte[] packed) {
    try (var in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.getBytes(UTF_8))
          .iterator();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
