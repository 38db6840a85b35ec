package dev.shopwindow.consumer.explain.internal;

import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.result.internal.EventTimeWindows;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Table;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells what happened to each delivery, and draws them all on a timeline. */
final class Narrator {
  private static final Instant LEFT = Instant.parse("2019-03-26T08:56:00Z");
  private static final int MINUTES = 13;
  private static final int COLUMNS_A_MINUTE = 6;
  private static final List<OutputMode> MODES =
      List.of(OutputMode.APPEND, OutputMode.UPDATE, OutputMode.COMPLETE);
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss").withZone(ZoneOffset.UTC);

  private final Settings settings;
  private final PrintWriter out;
  private final List<String> timeline = new ArrayList<>();
  private Instant watermark = Instant.EPOCH;

  Narrator(Settings settings, PrintWriter out) {
    this.settings = settings;
    this.out = out;
    out.printf(
        "Twelve sales, in windows of %s that start every %s. The watermark trails the newest sale by %s.%n",
        Durations.format(settings.window()),
        Durations.format(settings.slide()),
        Durations.format(settings.watermark()));
  }

  void tell(List<Sale> sales, Map<OutputMode, List<Total>> emitted, Instant nextWatermark) {
    out.printf(
        "%nDelivery %d arrives as one micro-batch, with %s%n",
        timeline.size() + 1,
        watermark.equals(Instant.EPOCH)
            ? "no watermark"
            : "the watermark at " + CLOCK.format(watermark));
    Table verdicts =
        new Table(
            Table.left("Event time"),
            Table.left("Shop"),
            Table.right("Total"),
            Table.left("Verdict"));
    sales.forEach(
        sale ->
            verdicts.add(
                List.of(
                    CLOCK.format(sale.transactionTimestamp()),
                    sale.shopId(),
                    sale.totalCost().toString(),
                    verdictOn(sale))));
    print(verdicts);
    out.printf(
        "The watermark %s %s, and Spark emits:%n",
        nextWatermark.equals(watermark) ? "stays at" : "moves to", CLOCK.format(nextWatermark));
    print(sideBySide(emitted));
    timeline.add(drawn(sales));
    watermark = nextWatermark;
  }

  private String verdictOn(Sale sale) {
    List<Window> missed = missedBy(sale);
    if (missed.isEmpty()) {
      return sale.transactionTimestamp().isBefore(watermark)
          ? "counted: behind the watermark, but its window is still open"
          : "counted";
    }
    Window last = missed.get(missed.size() - 1);
    boolean missedAll =
        last.windowStart().plus(settings.slide()).isAfter(sale.transactionTimestamp());
    return "LATE: the watermark has passed the end of %s%s"
        .formatted(label(last), missedAll ? "" : ". Later windows take it");
  }

  private List<Window> missedBy(Sale sale) {
    return new EventTimeWindows(settings).closedWindowsOf(sale.transactionTimestamp(), watermark);
  }

  private static Table sideBySide(Map<OutputMode, List<Total>> emitted) {
    Map<Total, String[]> rows = new TreeMap<>(Total.ORDER);
    for (OutputMode mode : MODES) {
      for (Total total : emitted.getOrDefault(mode, List.of())) {
        rows.computeIfAbsent(
                    total,
                    first -> new String[] {label(first.window()), first.shopId(), "-", "-", "-"})[
                2 + MODES.indexOf(mode)] =
            total.totalCost().toString();
      }
    }
    Table table =
        new Table(
            Table.left("Window"),
            Table.left("Shop"),
            Table.right("Append"),
            Table.right("Update"),
            Table.right("Complete"));
    rows.values().forEach(row -> table.add(List.of(row)));
    return table;
  }

  private static String label(Window window) {
    return window.label(ZoneOffset.UTC).replace("2019-03-26 ", "");
  }

  private String drawn(List<Sale> sales) {
    char[] line = new char[MINUTES * COLUMNS_A_MINUTE];
    for (int column = 0; column < line.length; column++) {
      line[column] = column < columnOf(watermark) ? '=' : column == columnOf(watermark) ? '>' : ' ';
    }
    sales.forEach(
        sale ->
            line[(int) columnOf(sale.transactionTimestamp())] =
                missedBy(sale).isEmpty() ? 'o' : 'X');
    return new String(line).stripTrailing();
  }

  private static long columnOf(Instant time) {
    return Math.floorDiv(Duration.between(LEFT, time).toSeconds() * COLUMNS_A_MINUTE, 60);
  }

  void drawTimeline() {
    out.printf(
        "%nEach delivery in event time: ==> the watermark, o a sale that counted, X a late one%n");
    out.println(
        "   "
            + IntStream.range(0, MINUTES)
                .mapToObj(minute -> CLOCK.format(LEFT.plusSeconds(60L * minute)).substring(0, 5))
                .collect(Collectors.joining(" ")));
    out.println("   " + "|-----".repeat(MINUTES));
    for (int batch = 0; batch < timeline.size(); batch++) {
      out.println((batch + 1) + "  " + timeline.get(batch));
    }
  }

  private void print(Table table) {
    table.lines().forEach(line -> out.println("  " + line));
  }
}
