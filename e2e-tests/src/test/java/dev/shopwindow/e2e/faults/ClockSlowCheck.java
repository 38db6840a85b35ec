package dev.shopwindow.e2e.faults;

import static dev.shopwindow.e2e.rig.Sales.money;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.shopwindow.cli.broker.Ports;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.e2e.rig.FakeClock;
import dev.shopwindow.e2e.rig.Launched;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Sales;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Processes whose wall clock is wrong, through libfaketime. The machine's own is left alone. */
class ClockSlowCheck {
  private FakeClock clock;

  @BeforeEach
  void needsLibfaketime(@TempDir Path folder) throws IOException {
    clock = FakeClock.in(folder).orElseGet(() -> abort("This needs Debian's package libfaketime."));
  }

  @Test
  void countsEachSaleOnceWhileTheConsumersClockJumps() throws IOException {
    try (Rig rig = new Rig()) {
      Sale first = soldNow("first");
      rig.send(first);
      clock.setOffBy(Duration.ofMinutes(-10));
      Launched consumer = Launched.with(rig, clock.variables(), "consume", "--trigger=250ms");
      consumer.await(rig::isCaughtUp);

      for (int days : List.of(-1, 8, 0)) {
        clock.setOffBy(Duration.ofDays(days));
        // The second of these batches is planned after the jump, and after the first has aged ids.
        for (int batch = 0; batch < 2; batch++) {
          rig.send(first, soldNow(days + " " + batch));
          consumer.await(rig::isCaughtUp);
        }
      }
      consumer.await(() -> consumer.log().contains("clock was set back by 8d"));
      rig.send(first);
      consumer.await(rig::isCaughtUp);

      assertThat(consumer.terminate().assertOk().out())
          .contains("7 counted + 0 late + 7 rejected", "is ahead of this machine's clock");
      consumer.assertCalm();
      assertThat(rig.rejected())
          .map(RejectedRecord::reason)
          .containsOnly(Rejection.Reason.DUPLICATE);
      rig.run("audit").assertOk();
    }
  }

  @Test
  void aResetGetsPastASaleFromWhenKafkasClockWasADayAhead() throws IOException {
    String port = Integer.toString(Ports.anyFree());
    try (Rig rig = new Rig("127.0.0.1:" + port)) {
      clock.setOffBy(Duration.ofDays(1));
      Launched ahead = Launched.with(rig, clock.variables(), "broker", "--port", port);
      ahead.awaitLog("Kafka is ready");
      rig.send(Sales.sale(Instant.now().plus(Duration.ofDays(1)), "1", "99.00"));
      assertThat(rig.consume().assertOk().out())
          .containsOnlyOnce("is ahead of this machine's clock");
      ahead.terminate();

      rig.launch("broker", "--port", port).awaitLog("Kafka is ready");
      rig.send(soldNow("a"));
      assertThat(rig.consume().assertOk().out()).contains("1 counted + 1 late", "shopwindow reset");
      assertThat(rig.days())
          .map(DayTotal::totalCost)
          .containsExactlyInAnyOrder(money("99.00"), money("1.00"));

      rig.run("reset", "--yes").assertOk();
      assertThat(rig.consume().assertOk().out())
          .contains("1 counted + 0 late + 1 rejected")
          .doesNotContain("is ahead of this machine's clock");
      assertThat(rig.totals()).map(Total::totalCost).containsExactly(money("1.00"));
      assertThat(rig.rejected())
          .map(RejectedRecord::reason)
          .containsExactly(Rejection.Reason.FUTURE);
      rig.run("audit").assertOk();
    }
  }

  private static Sale soldNow(String id) {
    return new Sale(Instant.now(), "1", null, BigDecimal.ONE, money("1.00"), null, id);
  }
}
