package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Wait;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** No record can stop the job or vanish. */
class OddRecordsTest {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void givesEachWireCaseItsVerdict() throws IOException {
    List<JsonNode> cases =
        Files.readAllLines(Rig.ROOT.resolve("libs/common/src/test/resources/cases/wire.jsonl"))
            .stream()
            .map(line -> Json.read(line.getBytes(UTF_8), JsonNode.class).orElseThrow())
            .toList();
    rig.sendTo(0, cases.stream().map(OddRecordsTest::valueOf).toList());
    rig.consume().assertOk();

    Map<Long, String> reasons = new HashMap<>();
    BigDecimal sum = BigDecimal.ZERO;
    for (int offset = 0; offset < cases.size(); offset++) {
      JsonNode each = cases.get(offset);
      if (each.get("name").asText().equals("two sales in one record")) {
        // The cases are those of SaleDecoder, which reads one sale. The consumer reads several.
        sum = sum.add(money("39.96"));
      } else if (each.has("rejected")) {
        reasons.put((long) offset, each.get("rejected").asText());
      } else {
        sum = sum.add(money(each.at("/sale/totalCost").asText()));
      }
    }
    List<RejectedRecord> rejected = rig.rejected();
    assertThat(rejected).hasSize(reasons.size());
    for (RejectedRecord record : rejected) {
      assertThat(record.reason()).hasToString(reasons.get(record.offset()));
      assertThat(record.valueBase64() == null ? null : record.keptBytes())
          .isEqualTo(valueOf(cases.get((int) record.offset())));
    }
    assertThat(rig.totals().stream().map(Total::totalCost).reduce(BigDecimal.ZERO, BigDecimal::add))
        .isEqualByComparingTo(sum);
    rig.run("audit").assertOk();
  }

  private static byte[] valueOf(JsonNode wireCase) {
    if (wireCase.has("valueHex")) {
      return HexFormat.of().parseHex(wireCase.get("valueHex").asText());
    }
    return wireCase.get("value").isNull() ? null : wireCase.get("value").asText().getBytes(UTF_8);
  }

  @Test
  void readsEveryCodecWithOrWithoutAKey() {
    rig.cluster();
    for (String codec : List.of("none", "gzip", "snappy", "lz4", "zstd")) {
      try (var producer = rig.connection.newProducer(Map.of("compression.type", codec))) {
        send(producer, null, SaleEncoder.encode(sale("09:00:10", "1.00")));
        send(producer, new byte[] {-1}, SaleEncoder.encode(sale("09:00:10", "1.00")));
      }
    }
    rig.consume().assertOk();

    assertThat(rig.totals()).extracting(Total::totalCost).containsExactly(money("10.00"));
  }

  @Test
  void keepsTheStartLengthAndHashOfAVeryLargeRecord() throws NoSuchAlgorithmException {
    byte[] noise = new byte[1_040_000];
    new Random(1).nextBytes(noise);
    byte[] compressible = "x".repeat(20_000_000).getBytes(UTF_8);
    rig.cluster();
    try (var producer = rig.connection.newProducer(Map.of("max.request.size", "30000000"))) {
      send(producer, new byte[0], noise);
      send(producer, new byte[0], compressible);
    }
    rig.consume().assertOk();

    List<RejectedRecord> rejected = rig.rejected();
    assertThat(rejected).extracting(RejectedRecord::length).containsExactly(1_040_000, 20_000_000);
    assertThat(rejected.get(0).keptBytes()).isEqualTo(Arrays.copyOf(noise, 512 * 1024));
    assertThat(rejected.get(1).reason()).isEqualTo(Rejection.Reason.TOO_LARGE);
    assertThat(rejected.get(1).sha256())
        .isEqualTo(
            HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(compressible)));
  }

  @Test
  void sumsTheLargestTotalsWithoutOverflow() {
    rig.send(
        Stream.generate(() -> sale("09:00:10", "999999999999.9999"))
            .limit(1_000)
            .toArray(Sale[]::new));
    rig.consume().assertOk();

    assertThat(rig.totals())
        .extracting(Total::totalCost)
        .containsExactly(money("999999999999999.90"));
  }

  @Test
  void leavesOutAnAbortedTransaction() {
    rig.cluster();
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers", rig.connection.servers(), "transactional.id", rig.topics.input());
    try (var till =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
      till.initTransactions();
      till.beginTransaction();
      send(till, new byte[0], SaleEncoder.encode(sale("09:00:10", "1.00")));
      till.commitTransaction();
      till.beginTransaction();
      send(till, new byte[0], SaleEncoder.encode(sale("09:00:20", "50.00")));
      till.abortTransaction();
    }
    // Two records and two markers.
    Wait.patiently().until(() -> rig.cluster().endOffsets(rig.topics.input()).containsValue(4L));
    rig.consume().assertOk();

    assertThat(rig.totals()).extracting(Total::totalCost).containsExactly(money("1.00"));
    rig.run("audit").assertOk();
  }

  @Test
  void keepsAFloodOfJunkWithoutFloodingTheLog() {
    rig.sendText(Stream.generate(() -> "junk\nBatch 99").limit(50_000).toArray(String[]::new));

    assertThat(rig.consume().assertOk().out())
        .contains("50,000 rejected", "... and 49,997 more", "`shopwindow inspect`")
        .hasLineCount(13);
    rig.run("audit").assertOk();
  }

  private void send(Producer<byte[], byte[]> producer, byte[] key, byte[] value) {
    assertThat(producer.send(new ProducerRecord<>(rig.topics.input(), key, value)))
        .succeedsWithin(Wait.LIMIT);
  }
}
