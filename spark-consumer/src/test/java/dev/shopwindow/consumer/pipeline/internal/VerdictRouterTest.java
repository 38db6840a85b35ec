package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Window;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class VerdictRouterTest {
  @Test
  void keepsLateAndRejectedRecordsAndPassesOnlySalesOn() {
    var withId =
        (Verdict.Provisional)
            Contexts.provisional(sale("09:00", "4.00").withEventId("a"), 44, false);
    Verdict counted = new Verdict.Counted(sale("09:00", "1.00"), new Place(2, 41, 0));
    Verdict late = Verdict.late(withId.decoded(), List.of(new Window(at("09:00"), at("09:01"))));
    Verdict rejected = Verdict.duplicate(withId.decoded());
    var topics = new ListedDeadLetters();
    StageContext context = Contexts.under(Instant.EPOCH);

    List<Verdict> passed =
        Contexts.outputOf(
            new VerdictRouter(topics), context, List.of(counted, late, rejected, withId));

    assertThat(passed).containsExactly(counted, late, withId);
    assertThat(topics.late).containsExactly(((Verdict.Late) late).late());
    assertThat(topics.rejected).containsExactly(((Verdict.Rejected) rejected).rejected());
    // The sale with an id is counted only once its shard has looked it up.
    assertThat(context.result().tally().counts()).isEqualTo(new Counts(3, 1, 1, 1, 0));
  }
}
