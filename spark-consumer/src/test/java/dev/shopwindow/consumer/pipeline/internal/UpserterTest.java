package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.sale;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.result.Changes;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Retraction;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.consumer.shard.internal.MemoryStore;
import dev.shopwindow.consumer.shard.internal.Shards;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

/** Each call of {@code batch} is a micro-batch on the same store, from stage 2 to stage 6. */
class UpserterTest {
  private static final Cutover NEW_RUN = new Cutover(0, Map.of(), Map.of());

  private final MemoryStore store = new MemoryStore();
  private final ListedDeadLetters topics = new ListedDeadLetters();
  private final List<String> rejected = new ArrayList<>();
  private Instant watermark = Instant.EPOCH;
  private String refusal;
  private Sum total = Sum.ZERO;
  private Counts counts = Counts.NONE;
  private long offsets;

  @Test
  void retractsWhatANewStateReplaces() {
    batch(state(0, "'totalCost':100"));
    batch(state(0, "'totalCost':10"));

    assertThat(total()).isEqualTo("10.00 in 1");
    assertThat(counts.changes()).isEqualTo(new Changes(1, 0, 0));
    assertThat(topics.retractions)
        .containsExactly(
            new Retraction(
                0, 1, -1, sale("09:00:10", "1", "100").retracted(), new Place(0, 0, 0), "run"));
    assertThat(topics.late).isEmpty();
  }

  @Test
  void keepsARetractionThatMissesItsWindowAsLate() {
    batch(state(0, "'saleLines':[{'totalCost':4},{'totalCost':20}]"));
    watermark = at("09:05");
    batch(state(0, "'retraction':true"));

    assertThat(topics.late)
        .map(late -> late.key() + " " + late.sale().totalCost())
        .containsExactly("0:1:-1 -4.00", "0:1:-2 -20.00");
    assertThat(counts.changes()).isEqualTo(new Changes(0, 2, 1));
    assertThat(counts.sales()).isZero();
  }

  @Test
  void letsADuplicateRaiseTheVersionThatALaterStateMustHave() {
    batch(state(0, "'saleVersion':1,'totalCost':10"), state(0, "'saleVersion':3,'totalCost':10"));
    batch(state(0, "'saleVersion':2,'totalCost':20"));

    assertThat(total()).isEqualTo("10.00 in 1");
    assertThat(rejected).containsExactly("duplicate 0:1", "outdated 0:2");
  }

  @Test
  void remembersARemovalThatHasOvertakenItsSale() {
    batch(state(0, "'saleVersion':2,'retraction':true"));
    batch(state(1, "'saleVersion':1,'totalCost':10"));

    assertThat(total()).isEqualTo("0.00 in 0");
    assertThat(rejected).containsExactly("filtered 0:0", "outdated 1:1");
  }

  @Test
  void takesTheStatesOfOneBatchInTheOrderOfTheirArrivalWhateverTheirPartition() {
    batch(state(2, "'totalCost':1"), state(0, "'totalCost':2"), state(1, "'totalCost':3"));

    assertThat(total()).isEqualTo("3.00 in 1");
    assertThat(rejected).isEmpty();
  }

  @Test
  void keepsTheLaterRecordWhenAnEarlierOneComesInALaterBatch() {
    var earlier = state(1, "'totalCost':1");
    batch(state(0, "'totalCost':2"));
    batch(earlier);

    assertThat(total()).isEqualTo("2.00 in 1");
    assertThat(rejected).containsExactly("outdated 1:0");
  }

  @Test
  void letsAStateWithNoVersionReplaceOneWithAndStillRefusesALowerVersion() {
    batch(state(0, "'saleVersion':5,'totalCost':5"), state(1, "'totalCost':7"));
    batch(state(0, "'saleVersion':4,'totalCost':4"));

    assertThat(total()).isEqualTo("7.00 in 1");
  }

  @Test
  void leavesAnOrderAsItWasIfOneLineOfItsNewStateIsFromTheFuture() {
    batch(state(0, "'totalCost':5"));
    batch(
        state(
            0,
            "'saleLines':[{'totalCost':1},{'totalCost':2,'transactionTimestamp':'2222-01-01T00:00Z'}]"));

    assertThat(total()).isEqualTo("5.00 in 1");
    assertThat(topics.rejected)
        .map(RejectedRecord::reason)
        .containsExactly(Rejection.Reason.FUTURE, Rejection.Reason.FUTURE);
  }

  @Test
  void judgesMoreStatesOfOneKeyThanItHoldsAtOnce() {
    batch(
        IntStream.rangeClosed(1, 40_000)
            .mapToObj(
                money -> state(0, "'productId':'" + "p".repeat(250) + "','totalCost':" + money))
            .toList());

    assertThat(total()).isEqualTo("40000.00 in 1");
    assertThat(counts.changes().replaced()).isEqualTo(39_999);
  }

  @Test
  void stopsAtTheFirstChangeIfKafkaWillNotTakeRetractions() {
    refusal = "No right to write.";
    batch(state(0, "'totalCost':100"));

    assertThatThrownBy(() -> batch(state(0, "'totalCost':10"))).hasMessage(refusal);
  }

  /** Each arrives a millisecond after the one that was made before it. */
  private ConsumerRecord<byte[], byte[]> state(int partition, String fields) {
    String json =
        "{'saleKey':'a','shopId':1,'transactionTimestamp':'" + at("09:00:10") + "'," + fields + "}";
    long offset = offsets++;
    return new ConsumerRecord<>(
        "sales",
        partition,
        offset,
        at("11:00").toEpochMilli() + offset,
        TimestampType.LOG_APPEND_TIME,
        0,
        0,
        null,
        json.replace('\'', '"').getBytes(UTF_8),
        new RecordHeaders(),
        Optional.empty());
  }

  @SafeVarargs
  private void batch(ConsumerRecord<byte[], byte[]>... records) {
    List<ConsumerRecord<byte[], byte[]>> all = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      all.add(record);
    }
    batch(all);
  }

  private void batch(List<ConsumerRecord<byte[], byte[]>> records) {
    var ofARange =
        new RecordDecoder(TUMBLING, NEW_RUN)
            .then(new RecordClassifier(TUMBLING))
            .then(new VerdictRouter(topics))
            .then(new PreAggregator(TUMBLING, Shards.ONE));
    ByShopOrKey shuffle = new ByShopOrKey();
    List<Summary> summaries = new ArrayList<>();
    records.stream()
        .collect(
            Collectors.groupingBy(ConsumerRecord::partition, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(
            range ->
                summaries.addAll(Contexts.outputOf(ofARange, Contexts.under(watermark), range)));
    summaries.replaceAll(summary -> shuffle.unpack(shuffle.pack(summary)));
    summaries.sort(Comparator.comparing(shuffle::sortKey, Arrays::compareUnsigned));

    StageContext shard = Contexts.onShard(store, Contexts.batch(0, watermark));
    Contexts.outputOf(
            new Upserter(TUMBLING, "run", topics, refusal).then(new Deduplicator()),
            shard,
            summaries)
        .forEach(sum -> total = total.plus(sum.sum()));
    counts = counts.plus(shard.result().tally().counts());
    for (var reason :
        List.of(Rejection.Reason.DUPLICATE, Rejection.Reason.OUTDATED, Rejection.Reason.FILTERED)) {
      shard
          .result()
          .deadLetters()
          .rejectedAs(reason)
          .forEachPlace(place -> rejected.add(reason + " " + place.key()));
    }
  }

  private String total() {
    return total.writtenIn(null).totalCost() + " in " + total.count();
  }
}
