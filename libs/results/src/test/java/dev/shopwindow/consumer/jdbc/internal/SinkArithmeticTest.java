package dev.shopwindow.consumer.jdbc.internal;

import static dev.shopwindow.consumer.jdbc.internal.Runs.after;
import static dev.shopwindow.consumer.jdbc.internal.Runs.batch;
import static dev.shopwindow.consumer.jdbc.internal.Runs.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** From the records of the output topics to the rows, with a map in place of the database. */
class SinkArithmeticTest {
  private static final Instant NINE = Instant.parse("2025-03-26T09:00:00Z");
  private static final Window WINDOW = new Window(NINE, NINE.plusSeconds(60));
  private static final BusinessCalendar UTC =
      new BusinessCalendar(ZoneOffset.UTC, LocalTime.MIDNIGHT);

  private final Map<Key, TableRow> rows = new LinkedHashMap<>();
  private final List<Object> leftForLater = new ArrayList<>();
  private Position position = Position.atStartOf(run("first", 0), Position.Past.NONE);

  @Test
  void takesTheNewestTotalAndAddsNothingForARetriedBatch() {
    write(0, 1, total(0, "10.00", 1));
    write(1, 2, total(1, "12.50", 2), total(1, "12.50", 2));

    assertThat(figures()).containsExactly("12.50 (0 late) from 2 sales of 2 units");
  }

  @Test
  void ignoresAnOlderTotalThatIsReadAfterANewerOne() {
    write(1, 2, total(1, "12.50", 2), total(0, "10.00", 1));

    assertThat(figures()).containsExactly("12.50 (0 late) from 2 sales of 2 units");
  }

  @Test
  void addsEachLateSaleOnceThoughItIsPublishedAgain() {
    write(0, 1, total(0, "10.00", 1));
    write(1, 2, late(1, "2.50"), late(1, "2.50"));
    write(2, 3, late(1, "2.50"), late(2, "1.00"));

    assertThat(figures()).containsExactly("13.50 (3.50 late) from 3 sales of 3 units");
  }

  @Test
  void leavesTheRecordsOfABatchThatIsUnderWayForLater() {
    write(
        0,
        1,
        total(0, "10.00", 1),
        total(1, "12.50", 2),
        late(1, "1.00"),
        day("first", 1, "13.50", 3));

    assertThat(figures()).containsExactly("10.00 (0 late) from 1 sale of 1 units");
    assertThat(leftForLater)
        .containsExactly(total(1, "12.50", 2), late(1, "1.00"), day("first", 1, "13.50", 3));
  }

  @Test
  void skipsATotalWithoutABatchAndADayOfAnotherRun() {
    write(0, 1, total(0, "10.00", 1).withoutBatch(), day("earlier", 7, "10.00", 1));

    assertThat(rows).isEmpty();
    assertThat(leftForLater).isEmpty();
  }

  @Test
  void keepsCurrenciesApartAndAddsUpTheTwoKeysOfOneCurrency() {
    write(
        0,
        3,
        total(0, "10.00", 1).in("EUR", false),
        total(0, "2.50", 1).in("EUR", true),
        total(0, "300", 1).in("JPY", true));

    assertThat(figures())
        .containsExactly(
            "12.50 (0 late) from 2 sales of 2 units", "300 (0 late) from 1 sale of 1 units");
  }

  @Test
  void deletesARowOnceAllOfItsSalesAreRetracted() {
    write(0, 1, total(0, "10.00", 1));
    write(1, 2, total(1, "0", 0));

    assertThat(rows).isEmpty();
  }

  @Test
  void insertsNoRowForASaleThatIsRetractedAtOnce() {
    write(1, 2, total(0, "10.00", 1), total(1, "0", 0));

    assertThat(rows).isEmpty();
  }

  @Test
  void takesALateCorrectionAndTheRetractionsOfItsRecordOnceEach() {
    write(0, 1, total(0, "10.00", 2));
    write(
        1,
        2,
        lateRetraction(1, -1, "6.00"),
        lateRetraction(1, -2, "4.00"),
        late(1, "7.00"),
        lateRetraction(1, -1, "6.00"));

    assertThat(figures()).containsExactly("7.00 (-3.00 late) from 1 sale of 1 units");
  }

  @Test
  void namesTheShopOfALateSaleAsItsDayDoes() {
    write(0, 1, day("first", 0, "2.50", 1), late(0, "2.50"));

    assertThat(rows.values())
        .extracting(row -> row.shopName)
        .containsExactly("Harbour Street", "Harbour Street");
  }

  @Test
  void takesARecountThatFindsAllOfARowsSales() {
    write(0, 5, total(0, "10.00", 2));
    position = position.afterReset(run("second", 3), true);
    write(0, 5, total(0, "11.00", 2));

    assertThat(figures()).containsExactly("11.00 (0 late) from 2 sales of 2 units");
    assertThat(rows.values()).noneMatch(row -> row.holdsHistory("second"));
  }

  @Test
  void keepsTheSalesThatARecountLacksAndGoesOnFromThem() {
    write(0, 3, total(0, "30.00", 3));
    position = position.afterReset(run("second", 2), true);
    write(0, 3, total(0, "10.00", 1));
    assertThat(figures()).containsExactly("30.00 (0 late) from 3 sales of 3 units");

    write(1, 4, total(1, "15.00", 2));

    assertThat(figures()).containsExactly("35.00 (0 late) from 4 sales of 4 units");
    assertThat(rows.values()).allMatch(row -> row.holdsHistory("second"));
  }

  @Test
  void awaitsARecountInLaterBatchesInAppendMode() {
    write(0, 5, total(0, "10.00", 2));
    position =
        position.afterReset(run("second", 3, Duration.ofMinutes(1), OutputMode.APPEND), true);
    write(0, 5);
    write(1, 6, total(1, "10.00", 2));

    assertThat(figures()).containsExactly("10.00 (0 late) from 2 sales of 2 units");
  }

  @Test
  void addsToItsRowsForARunThatHasOnlyNewSales() {
    write(0, 1, total(0, "10.00", 1));
    position = position.afterReset(run("second", 1), true);
    write(0, 2, total(0, "2.50", 1));

    assertThat(figures()).containsExactly("12.50 (0 late) from 2 sales of 2 units");
  }

  @Test
  void readsAndWritesTheBookkeepingAsEarlierReleasesStoredIt() {
    String stored =
        "{\"published\":{\"plain\":{\"batch\":4,\"sums\":{\"totalCost\":12.50,\"sales\":2,\"units\":3,\"lateTotalCost\":0}}},"
            + "\"recounted\":{\"totalCost\":2.50,\"sales\":1,\"units\":1.5,\"lateTotalCost\":0.25}}";

    TableRow.Books books = Json.read(stored.getBytes(UTF_8), TableRow.Books.class).orElseThrow();

    assertThat(books.recounted())
        .isEqualTo(
            new RowSum(
                new Sum(new BigDecimal("2.50"), 1, new BigDecimal("1.5")), new BigDecimal("0.25")));
    assertThat(Json.write(books)).isEqualTo(stored);
  }

  /** Brings the rows up to a batch that ends at an offset of the input. */
  private void write(long number, long endOffset, Object... records) {
    Progress cut = batch(position.run(), number, endOffset);
    List<Change> changes = new ArrayList<>();
    BatchChanges reader = new BatchChanges(cut);
    Predicate<Total> totals = reader.ofTotals(position, changes::add);
    Predicate<DayTotal> days = reader.ofDays(position, changes::add);
    Predicate<LateSale> lateSales = reader.ofLateSales(position, changes::add);
    for (Object each : records) {
      if ((each instanceof Total total && !totals.test(total))
          || (each instanceof DayTotal day && !days.test(day))
          || (each instanceof LateSale late && !lateSales.test(late))) {
        leftForLater.add(each);
      }
    }

    RowChanges result = RowChanges.of(rows, changes, cut.run().id());
    result.emptied().forEach(rows::remove);
    rows.putAll(result.updated());
    rows.putAll(result.added());
    position = after(cut, position.past());
  }

  private List<String> figures() {
    return rows.values().stream().map(row -> row.sums.toString()).toList();
  }

  /** Each sale is of one unit. */
  private static Total total(long batch, String money, long count) {
    return new Total(
        NINE,
        WINDOW.windowEnd(),
        "7",
        new BigDecimal(money),
        count,
        BigDecimal.valueOf(count),
        batch,
        null,
        null,
        false);
  }

  private static DayTotal day(String run, long batch, String money, long count) {
    return new DayTotal(
        UTC.dayOf(NINE),
        "7",
        null,
        new BigDecimal(money),
        count,
        BigDecimal.valueOf(count),
        "Harbour Street",
        UTC,
        batch,
        run);
  }

  private static LateSale lateRetraction(long offset, int item, String money) {
    return new LateSale(0, offset, late(offset, money).sale().retracted(), List.of(WINDOW), item);
  }

  private static LateSale late(long offset, String money) {
    var sale = new Sale(NINE, "7", null, BigDecimal.ONE, new BigDecimal(money), null, null, false);
    return new LateSale(0, offset, sale, List.of(WINDOW), 0);
  }
}
