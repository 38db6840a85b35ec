package dev.shopwindow.consumer.dashboard;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.consumer.dashboard.http.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** The page's files, from the class path. No request ever names a resource. */
final class Assets {
  private static final String OWN = "/dashboard/";
  private static final String OWN_FILES =
      """
      icon.svg theme.css page.css chart.css main.js choice.js stream.js dom.js format.js condition.js
      figures.js revenue.js plot.js axis.js marks.js palette.js ranking.js records.js arriving.js""";
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml");

  private Assets() {}

  static Map<String, Reply> byPath() {
    Map<String, Reply> files = new HashMap<>();
    files.put("/", load(OWN + "index.html"));
    List.of(OWN_FILES.split("\\s")).forEach(name -> files.put("/" + name, load(OWN + name)));
    String uplot = "/META-INF/resources/webjars/uplot/" + uplotVersion() + "/dist/";
    files.put("/uplot.js", load(uplot + "uPlot.esm.js"));
    files.put("/uplot.css", load(uplot + "uPlot.min.css"));
    return files;
  }

  private static String uplotVersion() {
    Properties webjar = new Properties();
    try (InputStream in = open("/META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
      webjar.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return requireNonNull(webjar.getProperty("version"));
  }

  private static Reply load(String resource) {
    String type = requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)));
    try (InputStream in = open(resource)) {
      return Reply.of(type, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static InputStream open(String resource) {
    return requireNonNull(Assets.class.getResourceAsStream(resource), resource + " is missing");
  }
}
