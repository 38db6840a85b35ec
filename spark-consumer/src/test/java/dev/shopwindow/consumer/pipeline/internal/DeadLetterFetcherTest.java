package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.sale;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class DeadLetterFetcherTest {
  private static final Sale COFFEE = sale("09:00:10", "2.50").withEventId("a");
  private static final Sale CAKE = sale("09:00:20", "4.00").withEventId("b");

  private final ListedDeadLetters topics = new ListedDeadLetters();
  private final PendingDeadLetters pending = new PendingDeadLetters();
  private final StageContext context = Contexts.under(at("09:05"));

  @Test
  void writesADuplicateWithItsBytesAndALateSaleWithTheWindowThatItMissed() {
    pending.duplicates().add(2, 41);
    pending.late().add(2, 43);

    fetchFrom(
        List.of(
            Contexts.record(COFFEE, 41), Contexts.record(COFFEE, 42), Contexts.record(CAKE, 43)));

    assertThat(topics.rejected)
        .extracting(RejectedRecord::offset, RejectedRecord::reason, RejectedRecord::keptBytes)
        .containsExactly(
            tuple(41L, Rejection.Reason.DUPLICATE, Contexts.record(COFFEE, 41).value()));
    assertThat(topics.late)
        .containsExactly(
            LateSale.at(new Place(2, 43, 0), CAKE, List.of(new Window(at("09:00"), at("09:01")))));
    assertThat(context.result().tally().counts()).isEqualTo(new Counts(2, 0, 1, 1, 0));
  }

  @Test
  void failsTheBatchIfKafkaNoLongerHasARecord() {
    pending.duplicates().add(2, 41);

    assertThatThrownBy(() -> fetchFrom(List.of()))
        .isInstanceOf(Failure.class)
        .hasMessageContainingAll("Kafka removed sales", "2:41", "cleanup.policy");
  }

  @Test
  void regroupsThePlacesOfAllShardsByWhereTheyAreInTheTopic() {
    PendingDeadLetters other = new PendingDeadLetters();
    pending.duplicates().add(1, 7);
    pending.duplicates().add(0, 900_000);
    pending.duplicates().add(0, 5);
    other.duplicates().add(0, 6);

    assertThat(PendingDeadLetters.byStretch(List.of(pending, other)))
        .extracting(stretch -> Contexts.offsetsOf(stretch.duplicates()))
        .containsExactly(List.of(5L, 6L), List.of(900_000L), List.of(7L));
  }

  private void fetchFrom(List<ConsumerRecord<byte[], byte[]>> input) {
    var fetcher =
        new DeadLetterFetcher(
            places -> Iterators.filter(input.iterator(), each -> places.contains(2, each.offset())),
            new RecordDecoder(TUMBLING, new Cutover(0, Map.of())),
            new VerdictRouter(topics));
    Contexts.outputOf(fetcher.stages(), context, List.of(pending));
  }
}
