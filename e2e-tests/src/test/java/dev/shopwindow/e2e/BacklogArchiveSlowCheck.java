package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.at;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.e2e.rig.DuckDb;
import dev.shopwindow.e2e.rig.Rig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The files that the totals' own tasks draft must be those that a second reading would give. */
class BacklogArchiveSlowCheck {
  private static final int LARGE = 50_000;
  private static final String COLUMNS =
      "SELECT column_name, column_type FROM (DESCRIBE FROM sales)";
  private static final String CONTENT =
      "SELECT date, \"partition\", count(*), sum(totalCost), bit_xor(hash(sales)) FROM sales GROUP BY ALL ORDER BY ALL";

  @AutoClose private final Rig rig = new Rig().withArchive();
  private final Path archive = rig.dataDir.resolve("archive");

  @Test
  void holdsTheSameRowsAsASecondReadingWould() throws Exception {
    IntFunction<String> fiveDaysInOrder =
        number -> json(at("09:00:00.123456").plusSeconds(8L * number), "in order", number);
    IntFunction<String> mixedDays =
        number -> json(at("09:00:00").plusSeconds(86_400L * (number % 5)), "mixed", number);
    send(
        0,
        number ->
            number == 7
                ? "junk"
                : number == 8
                    ? "[" + fiveDaysInOrder.apply(7) + "," + fiveDaysInOrder.apply(8) + "]"
                    : fiveDaysInOrder.apply(number));
    // Spark writes these, and with them a partition that the same task reads. So the other two
    // escape Spark only if their drafts are adopted.
    send(1, mixedDays);
    send(2, number -> json(at("09:00:00"), "one repeat", Math.max(1, number)));

    assertThat(rig.consume("--zone=Asia/Tokyo").assertOk().out())
        .contains("149,999 counted + 0 late + 2 rejected");

    assertThat(partitionsNotWrittenBySpark()).containsExactlyInAnyOrder("0", "2");
    assertThat(DuckDb.query(archive, "SELECT count(*) FROM sales")).containsExactly("149999");
    try (Stream<Path> left = Files.walk(rig.dataDir.resolve("backlog-drafts"))) {
      assertThat(left.filter(Files::isRegularFile)).isEmpty();
    }
    List<List<String>> drafted = views();
    Files.move(archive, rig.folder.resolve("drafted"));
    rig.consume("--zone=Asia/Tokyo").assertOk();
    assertThat(partitionsNotWrittenBySpark()).containsExactly("2");
    assertThat(views()).isEqualTo(drafted);
  }

  private List<List<String>> views() throws SQLException {
    return List.of(
        DuckDb.query(archive, COLUMNS),
        DuckDb.query(archive, CONTENT),
        rig.run("report", "--format=csv", "--per=product").assertOk().out().lines().toList());
  }

  private List<String> partitionsNotWrittenBySpark() throws SQLException {
    return DuckDb.query(
        archive,
        """
        SELECT DISTINCT "partition" FROM read_parquet('%1$s', filename = true)
        WHERE filename NOT IN (SELECT file_name FROM parquet_kv_metadata('%1$s'))
        """
            .formatted(archive + "/*/*.parquet"));
  }

  private void send(int partition, IntFunction<String> record) {
    rig.sendTo(
        partition,
        IntStream.range(0, LARGE).mapToObj(record).map(text -> text.getBytes(UTF_8)).toList());
  }

  /** Every third has no product and no currency. */
  private static String json(Instant time, String shop, int number) {
    return "{'transactionTimestamp':'%s','shopId':'%s','eventId':%d,'amount':0.375,'totalCost':%s%s}"
        .formatted(
            time,
            shop,
            number,
            number == 5 ? "-999999999999.9999" : number + ".05",
            number % 3 == 0 ? "" : ",'currency':'eur','productId':'Crème " + number % 7 + "'")
        .replace('\'', '"');
  }
}
