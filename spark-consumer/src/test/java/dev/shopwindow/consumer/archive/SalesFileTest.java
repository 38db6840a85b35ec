package dev.shopwindow.consumer.archive;

import static dev.shopwindow.consumer.archive.ArchiveRig.contentOf;
import static dev.shopwindow.consumer.archive.ArchiveRig.sale;
import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.consumer.archive.RangeSales.PlacedSale;
import dev.shopwindow.consumer.archive.internal.DayFiles;
import dev.shopwindow.consumer.archive.internal.RowGroups;
import dev.shopwindow.consumer.sparkprivate.internal.SparkInternals;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive's own Parquet writer, held against Spark's writer and reader. */
class SalesFileTest {
  private static final String DAY = "date=2019-03-26";

  private final ArchiveRig rig = new ArchiveRig();
  private final Configuration hadoop =
      SparkInternals.broadcastHadoopSettings(rig.spark).value().value();
  private final List<PlacedSale> sales =
      LongStream.range(0, 1_500).mapToObj(offset -> sale(0, offset)).toList();
  private final Storage folder;
  private final Storage merged;

  SalesFileTest(@TempDir Path folder) {
    this.folder = new LocalStorage(folder);
    this.merged = this.folder.resolve("merged").resolve(DAY).resolve("all.parquet");
  }

  @Test
  void writesTheSchemaAndTheRowsThatSparkDoes() throws IOException {
    assertThat(schemaOf(writtenDirectly())).isEqualTo(schemaOf(writtenBySpark()));
    assertThat(rig.contentOf(folder.resolve("direct")))
        .isEqualTo(rig.contentOf(folder.resolve("spark")))
        .isEqualTo(contentOf(sales.stream()));
  }

  @Test
  void mergesFilesOfBothWritersAndThoseThatSparkHasMerged() throws IOException {
    Storage bySpark = writtenBySpark();
    // All columns are optional in a file that Spark has read and written.
    rig.spark.read().parquet(bySpark.location()).write().parquet(folder.resolve("old").location());

    merge(List.of(writtenDirectly(), bySpark, fileIn(folder.resolve("old"))));

    assertThat(rig.contentOf(folder.resolve("merged")))
        .isEqualTo(contentOf(Stream.of(sales, sales, sales).flatMap(List::stream)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void mergesTheFilesOfARelease(String release) throws IOException {
    Storage day =
        new LocalStorage(
            Path.of(System.getProperty("shopwindow.root"), "e2e-tests/src/test/upgrades", release)
                .resolve("archive/" + DAY));
    List<Storage> files = day.list().stream().map(day::resolve).toList();

    merge(files);

    assertThat(rowsOf(merged)).isNotEmpty().containsExactlyInAnyOrderElementsOf(rowsOf(day));
  }

  @Test
  void refusesToMergeAFileWhoseColumnHasAnotherType() {
    rig.spark
        .sql("SELECT 1L AS transactionTimestamp")
        .write()
        .parquet(folder.resolve("strange").location());

    assertThatThrownBy(() -> merge(List.of(fileIn(folder.resolve("strange")))))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("int64 transactionTimestamp");
  }

  private void merge(List<Storage> files) throws IOException {
    new RowGroups(hadoop).merge(files, merged, () -> {});
  }

  private List<Row> rowsOf(Storage files) {
    return ArchivedSales.read(rig.spark, List.of(files.location()), Map.of()).collectAsList();
  }

  private Storage writtenDirectly() {
    Storage target = folder.resolve("direct");
    try (var files = new DayFiles(new org.apache.hadoop.fs.Path(target.location()), UTC, hadoop)) {
      sales.forEach(each -> files.add(each.sale(), each.place()));
      assertThat(files.finish()).isTrue();
    }
    return fileIn(target.resolve(DAY));
  }

  private Storage writtenBySpark() {
    List<Row> rows =
        sales.stream().map(each -> ArchivedSales.rowOf(each.sale(), each.place(), UTC)).toList();
    Storage target = folder.resolve("spark");
    ArchivedSales.write(rig.spark.createDataFrame(rows, ArchivedSales.SCHEMA).coalesce(1), target);
    return fileIn(target.resolve(DAY));
  }

  private static Storage fileIn(Storage day) {
    return day.resolve(
        day.list().stream().filter(name -> name.endsWith(".parquet")).findAny().orElseThrow());
  }

  private MessageType schemaOf(Storage file) throws IOException {
    var path = new org.apache.hadoop.fs.Path(file.location());
    try (var reader = ParquetFileReader.open(HadoopInputFile.fromPath(path, hadoop))) {
      return reader.getFileMetaData().getSchema();
    }
  }
}
