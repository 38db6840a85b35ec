package dev.shopwindow.consumer.pipeline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.consumer.state.internal.KeyValueStore;
import dev.shopwindow.consumer.window.PartialSum;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.util.CollectionAccumulator;

/**
 * Stage 6, business days: adds each sum to its shop's day, and passes it on. No watermark applies,
 * so a day takes its sales however late they are.
 *
 * @param changed takes the new totals to the driver, as packed lines of JSON
 * @param publishAll whether the days topic needs the unchanged days too
 */
public record DayAggregator(CollectionAccumulator<byte[]> changed, AtomicBoolean publishAll)
    implements StatefulStage<PartialSum, PartialSum> {
  private static final String PREFIX = "day|";
  private static final int MAX_HELD = 20_000;

  @Override
  public Iterator<PartialSum> apply(Batch batch, Iterator<PartialSum> sums) {
    batch.backfill().days().forEach(day -> batch.store().putJson(PREFIX + day.key(), day));
    if (publishAll.get()) {
      sendAll(batch.store());
    }
    Map<String, DayTotal> held = new HashMap<>();
    Iterator<PartialSum> passed =
        Iterators.transform(
            sums,
            sum -> {
              BusinessCalendar calendar = batch.policy().calendars().of(sum.shopId());
              var share =
                  new DayTotal(
                      calendar.dayOf(sum.soldAt()),
                      sum.shopId(),
                      sum.currency(),
                      sum.totalCost(),
                      sum.count(),
                      sum.units(),
                      null,
                      calendar,
                      null,
                      null);
              held.merge(share.key(), share, DayTotal::plus);
              if (held.size() >= MAX_HELD) {
                addTo(batch.store(), held);
              }
              return sum;
            });
    return Stage.andThen(passed, () -> addTo(batch.store(), held));
  }

  private void addTo(KeyValueStore store, Map<String, DayTotal> shares) {
    List<byte[]> totals = new ArrayList<>();
    shares.forEach(
        (key, share) -> {
          // A day that got nothing but repeats is unchanged.
          if (share.holdsAnything()) {
            byte[] total =
                Json.write(
                        store.getJson(PREFIX + key, DayTotal.class).map(share::plus).orElse(share))
                    .getBytes(UTF_8);
            store.put(PREFIX + key, total);
            totals.add(total);
          }
        });
    shares.clear();
    send(totals);
  }

  private void sendAll(KeyValueStore store) {
    List<byte[]> totals = new ArrayList<>();
    store.forEachValue(
        PREFIX,
        total -> {
          totals.add(total);
          if (totals.size() >= MAX_HELD) {
            send(totals);
          }
        });
    send(totals);
  }

  private void send(List<byte[]> totals) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      for (byte[] total : totals) {
        out.write(total);
        out.write('\n');
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    changed.add(packed.toByteArray());
    totals.clear();
  }

  /** In the driver: the totals since the last call. Of two for one day, the later one holds. */
  public Iterable<DayTotal> takeChanged() {
    List<byte[]> packs = List.copyOf(changed.value());
    changed.reset();
    publishAll.set(false);
    return Iterables.concat(Iterables.transform(packs, DayAggregator::unpack));
  }

  private static List<DayTotal> unpack(byte[] packed) {
    try (var in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> Json.read(line.getBytes(UTF_8), DayTotal.class).orElseThrow())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
