package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class RangeDeduplicatorTest {
  @Test
  void rejectsASaleThatWasSentAgainWithItsRecordAndLetsALookAlikePass() {
    Sale sale = sale("09:00:10", "10.00").withEventId("a");
    Verdict original = Contexts.provisional(sale, 41, false);
    Verdict other = Contexts.provisional(sale.withEventId("b"), 42, false);
    Verdict withoutId = new Verdict.Counted(sale("09:00:10", "10.00"), new Place(2, 43, 0));

    List<Verdict> verdicts =
        Contexts.outputOf(
            new RangeDeduplicator(),
            Contexts.under(Instant.EPOCH),
            List.of(original, other, withoutId, withoutId, Contexts.provisional(sale, 45, false)));

    assertThat(verdicts).startsWith(original, other, withoutId, withoutId).hasSize(5);
    RejectedRecord duplicate = ((Verdict.Rejected) verdicts.get(4)).rejected();
    assertThat(duplicate.reason()).isEqualTo(Rejection.Reason.DUPLICATE);
    assertThat(duplicate.offset()).isEqualTo(45);
    assertThat(duplicate.keptBytes()).isEqualTo(Contexts.record(sale, 45).value());
  }
}
