package dev.shopwindow.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Three real trading days, 1 to 3 December 2010, whose hourly totals are known. */
public final class RetailDays {
  private static final Path FOLDER =
      Path.of(System.getenv().getOrDefault("RETAIL_DATA", "/nonexistent"));

  private RetailDays() {}

  public static boolean arePresent() {
    return Files.isDirectory(FOLDER);
  }

  public static void assumePresent() {
    assumeTrue(arePresent(), "RETAIL_DATA names no folder of the Online Retail files");
  }

  public static void replay(Rig rig, String... days) {
    String[] files =
        Stream.of(days)
            .map(day -> FOLDER.resolve("online-retail-2010-12-" + day + ".csv").toString())
            .toArray(String[]::new);
    rig.run(
            Rig.with(
                files,
                "replay",
                "--map=time=InvoiceDate",
                "--map=shop=Country",
                "--map=product=StockCode",
                "--map=quantity=Quantity",
                "--map=price=UnitPrice"))
        .assertOk();
  }

  /** Without their heading. */
  public static List<String> hourlyTotals() throws IOException {
    return Files.readAllLines(FOLDER.resolve("hourly-totals.csv")).stream().skip(1).toList();
  }

  /** The known totals have every column but windowEnd. */
  public static void assertHourlyTotals(Outcome csv) throws IOException {
    assertThat(csv.assertOk().out().lines())
        .map(line -> line.replaceFirst(",[^,]*", ""))
        .containsExactlyElementsOf(Files.readAllLines(FOLDER.resolve("hourly-totals.csv")));
  }
}
