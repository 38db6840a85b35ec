package dev.shopwindow.bench.sales;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Reads the keyed backlog as an upsert source does: a key's later record holds. */
class KeyedBacklogTest {
  private final Backlog backlog = Backlog.ofAnHour(50_000, Style.KEYED);
  private final Map<String, Row> table = new HashMap<>();
  private final List<String> updates = new ArrayList<>();

  record Row(
      String saleKey,
      int saleVersion,
      String status,
      Instant transactionTimestamp,
      int shopId,
      BigDecimal totalCost) {
    Instant window() {
      return transactionTimestamp.truncatedTo(ChronoUnit.MINUTES);
    }
  }

  @BeforeEach
  void read() {
    backlog.forEachRecord(
        record ->
            Json.read(Style.KEYED.write(backlog.sales(), record), Row.class)
                .ifPresent(row -> upsert(Style.KEYED.key(backlog.sales(), record), row)));
  }

  @Test
  void knowsTheTotalsOfTheSalesAsTheyLastStood() {
    Totals read = new Totals();
    for (Row row : table.values()) {
      if (!row.status().equals("cancelled")) {
        read.add(
            new Totals.Key(row.window(), row.shopId()),
            new Totals.Sum(row.totalCost().movePointRight(2).longValueExact(), 1));
      }
    }

    assertThat(table).hasSize(49_900);
    assertThat(table).allSatisfy((key, row) -> assertThat(row.saleKey()).isEqualTo(key));
    read.requireEqualTo(backlog.totalsFrom(0), "The reader");
  }

  @Test
  void changesATenthOfTheSalesAndNeverSendsAnOlderVersionAfterANewerOne() {
    assertThat(backlog.changes()).isEqualTo(5_000);
    assertThat(updates).filteredOn("money"::equals).hasSize(3_500);
    assertThat(updates).filteredOn("shop"::equals).hasSize(500);
    assertThat(updates).filteredOn("minute"::equals).hasSize(500);
    assertThat(updates).filteredOn("status"::equals).hasSize(500);
    assertThat(updates).filteredOn("duplicate"::equals).hasSizeBetween(480, 520);
    assertThat(updates).doesNotContain("outdated");
  }

  private void upsert(byte[] key, Row row) {
    Row before = table.put(new String(key, UTF_8), row);
    if (before != null) {
      updates.add(difference(before, row));
    }
  }

  private static String difference(Row before, Row after) {
    if (after.saleVersion() <= before.saleVersion()) {
      return after.equals(before) ? "duplicate" : "outdated";
    } else if (after.shopId() != before.shopId()) {
      return "shop";
    } else if (!after.window().equals(before.window())) {
      return "minute";
    } else if (!after.status().equals(before.status())) {
      return "status";
    }
    return after.totalCost().compareTo(before.totalCost()) == 0 ? "nothing" : "money";
  }
}
