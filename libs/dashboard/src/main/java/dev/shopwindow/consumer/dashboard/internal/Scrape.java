package dev.shopwindow.consumer.dashboard.internal;

import dev.shopwindow.consumer.dashboard.http.Reply;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The metrics of one moment, in Prometheus's text format. */
public final class Scrape {
  public static final String PREFIX = "shopwindow_";

  public final PrometheusRegistry registry = new PrometheusRegistry();

  /** One that is not known is left out. */
  public void gauge(String name, String help, @Nullable Number number) {
    if (number != null) {
      GaugeWithCallback.builder()
          .name(PREFIX + name)
          .help(help)
          .callback(value -> value.call(number.doubleValue()))
          .register(registry);
    }
  }

  public void counter(String name, String help, long count) {
    CounterWithCallback.builder()
        .name(PREFIX + name)
        .help(help)
        .callback(value -> value.call((double) count))
        .register(registry);
  }

  public Reply toReply() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      PrometheusTextFormatWriter.create().write(text, registry.scrape());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Reply.of(PrometheusTextFormatWriter.CONTENT_TYPE, text.toByteArray());
  }
}
