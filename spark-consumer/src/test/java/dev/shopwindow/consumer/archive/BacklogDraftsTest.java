package dev.shopwindow.consumer.archive;

import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.archive.ArchiveRig.contentOf;
import static dev.shopwindow.consumer.archive.ArchiveRig.sale;
import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.archive.RangeSales.PlacedSale;
import dev.shopwindow.consumer.archive.internal.BacklogDrafts;
import dev.shopwindow.consumer.archive.internal.RangeDraft;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacklogDraftsTest {
  private static final OffsetRange RANGE = new OffsetRange(0, 1_000, 51_000);

  private final ArchiveRig rig = new ArchiveRig();
  private final Places rejected = new Places();
  private final Path folder;
  private final Storage target;
  private final BacklogDrafts drafts;

  BacklogDraftsTest(@TempDir Path folder) {
    this.folder = folder;
    this.target = new LocalStorage(folder.resolve("target"));
    this.drafts = new BacklogDrafts(new LocalStorage(folder.resolve("drafts")), UTC, rig.spark);
  }

  @Test
  void adoptsADraftAsItIsWhenItsTaskLeftTheRejectedSalesOut() {
    LongStream.range(10, 510).forEach(number -> rejected.add(0, number * 100));
    draft(RANGE, kept(salesOf(RANGE)));

    assertThat(adopt(RANGE)).isEmpty();

    assertThat(rig.contentOf(target)).isEqualTo(contentOf(kept(salesOf(RANGE))));
    assertThat(rig.contentOf(target).rows()).isEqualTo(49_500);
    assertThat(target.list()).containsExactly("date=2019-03-26");
  }

  @Test
  void takesOutDuplicatesThatAreSpreadOverSeveralDrafts() {
    var next = new OffsetRange(0, 51_000, 101_000);
    var other = new OffsetRange(1, 1_000, 51_000);
    LongStream.range(10, 1_010).forEach(number -> rejected.add(0, number * 100));
    rejected.add(0, 50_999);
    rejected.add(1, 1_001);
    Stream.of(RANGE, next, other).forEach(range -> draft(range, salesOf(range)));

    assertThat(adopt(new OffsetRange(0, 0, 101_007), other))
        .containsExactly(new OffsetRange(0, 0, 1_000), new OffsetRange(0, 101_000, 101_007));

    assertThat(rig.contentOf(target))
        .isEqualTo(contentOf(kept(Stream.of(RANGE, next, other).flatMap(this::salesOf))));
    assertThat(rig.contentOf(target).rows()).isEqualTo(150_000 - 1_002);
  }

  @Test
  void writesAgainOnlyTheRowGroupThatHasARejectedSale() throws IOException {
    var large = new OffsetRange(0, 0, 600_000);
    rejected.add(0, 0);
    rejected.add(0, 17);
    draft(large, salesOf(large));

    assertThat(adopt(large)).isEmpty();

    assertThat(rig.contentOf(target)).isEqualTo(contentOf(kept(salesOf(large))));
    long rewritten = target.resolve("filtered").sizes().values().stream().reduce(0L, Long::sum);
    assertThat(rewritten).isPositive().isLessThan(Files.size(draftedFile()) * 3 / 4);
  }

  @Test
  void takesOutWholePagesAndValuesThatOutgrewTheirDictionary() {
    var large = new OffsetRange(0, 0, 70_000);
    Random random = new Random(1);
    List<PlacedSale> sales = new ArrayList<>();
    for (int offset = 0; offset < large.until(); offset++) {
      // The first pages have no currency at all, and only they have products that come twice.
      String product = "a long name of a product " + (offset < 25_000 ? offset % 9 : offset);
      var sale =
          new Sale(
              at("09:00"),
              "shop " + offset,
              offset % 13 == 0 ? null : product,
              BigDecimal.valueOf(random.nextInt(), 4),
              BigDecimal.ONE,
              offset < 45_000 ? null : "EUR",
              null,
              random.nextBoolean());
      sales.add(new PlacedSale(sale, new Place(0, offset, offset % 999)));
      if ((offset > 19_000 && offset < 42_000) || random.nextInt(50) == 0) {
        rejected.add(sales.get(offset).place());
      }
    }
    draft(large, sales.stream());

    assertThat(adopt(large)).isEmpty();

    assertThat(rig.contentOf(target)).isEqualTo(contentOf(kept(sales.stream())));
  }

  /** Readers answer some queries from the statistics alone, so those must be exact. */
  @Test
  void givesAFilteredRowGroupTheStatisticsOfTheSalesThatAreLeft() throws IOException {
    LongStream.of(1_000, 1_001, 30_000, 50_999).forEach(offset -> rejected.add(0, offset));
    LongStream.range(10, 504).forEach(number -> rejected.add(0, number * 101));
    draft(RANGE, salesOf(RANGE));
    assertThat(adopt(RANGE)).isEmpty();
    List<String> filtered = statistics();

    target.deleteAllQuietly();
    drafts.deleteUpTo(new Offsets(Map.of(0, RANGE.until())));
    draft(RANGE, kept(salesOf(RANGE)));
    assertThat(adopt(RANGE)).isEmpty();

    assertThat(filtered).hasSize(10).isEqualTo(statistics());
  }

  @Test
  void takesOneSaleOutOfARecordOfSeveral() {
    List<PlacedSale> sales =
        Stream.of(new Place(0, 1_000, 1), new Place(0, 1_000, 2), new Place(0, 1_000, 3))
            .map(place -> sale(place, at("09:00")))
            .toList();
    rejected.add(new Place(0, 1_000, 2));
    draft(RANGE, sales.stream());

    assertThat(adopt(RANGE)).isEmpty();

    assertThat(rig.contentOf(target)).isEqualTo(contentOf(Stream.of(sales.get(0), sales.get(2))));
  }

  @Test
  void keepsTheRestOfARecordWhoseRejectedSaleWasLeftOut() {
    PlacedSale first = sale(new Place(0, 1_000, 1), at("09:00"));
    rejected.add(new Place(0, 1_000, 2));
    draft(RANGE, Stream.of(first));

    assertThat(adopt(RANGE)).isEmpty();

    assertThat(rig.contentOf(target)).isEqualTo(contentOf(Stream.of(first)));
  }

  @Test
  void makesNoFolderForADayWhoseOnlySaleIsFromTheFuture() {
    PlacedSale future = sale(new Place(0, 1_001, 0), Instant.parse("2099-01-01T00:00:00Z"));
    rejected.add(future.place());
    draft(RANGE, Stream.of(sale(0, 1_000), future));

    assertThat(adopt(RANGE)).isEmpty();

    assertThat(target.list()).contains("date=2019-03-26").doesNotContain("date=2099-01-01");
    assertThat(rig.contentOf(target)).isEqualTo(contentOf(Stream.of(sale(0, 1_000))));
  }

  @Test
  void leavesTheRangeToBeReadAgainWhenItsDraftIsDamaged() throws IOException {
    rejected.add(0, 1_000);
    draft(RANGE, Stream.of(sale(0, 1_000), sale(0, 1_001)));
    Files.writeString(draftedFile(), "damaged");

    assertThat(adopt(RANGE)).containsExactly(RANGE);
    assertThat(target.list()).isEmpty();
  }

  @Test
  void leavesTheRangeToBeReadAgainWhenItsDraftHasLostAFile() throws IOException {
    draft(RANGE, Stream.of(sale(0, 1_000)));
    Files.delete(draftedFile());

    assertThat(adopt(RANGE)).containsExactly(RANGE);
  }

  @Test
  void countsTheSalesOnceWhenSparkRunsATaskTwice() {
    draft(RANGE, Stream.of(sale(0, 1_000)));
    draft(RANGE, Stream.of(sale(0, 1_000)));

    assertThat(adopt(RANGE)).isEmpty();
    assertThat(rig.contentOf(target).rows()).isEqualTo(1);
  }

  private Stream<PlacedSale> salesOf(OffsetRange range) {
    return LongStream.range(range.from(), range.until())
        .mapToObj(offset -> sale(range.partition(), offset));
  }

  private Stream<PlacedSale> kept(Stream<PlacedSale> sales) {
    return sales.filter(each -> !rejected.contains(each.place()));
  }

  private void draft(OffsetRange range, Stream<PlacedSale> sales) {
    try (RangeDraft draft = drafts.config().begin(range).orElseThrow()) {
      sales.forEach(each -> draft.add(each.sale(), each.place()));
      draft.finish();
    }
  }

  private List<OffsetRange> adopt(OffsetRange... ranges) {
    return drafts.adopt(List.of(ranges), rejected, target, rig.tasks);
  }

  private List<String> statistics() throws IOException {
    Path file = folder.resolve("target/date=2019-03-26/backlog.parquet");
    try (var reader = ParquetFileReader.open(new LocalInputFile(file))) {
      return reader.getRowGroups().stream()
          .flatMap(group -> group.getColumns().stream())
          .map(column -> column.getValueCount() + " values, " + column.getStatistics())
          .toList();
    }
  }

  private Path draftedFile() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("drafts"))) {
      return files.filter(file -> file.toString().endsWith(".parquet")).findAny().orElseThrow();
    }
  }
}
