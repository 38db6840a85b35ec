package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Total;
import dev.shopwindow.e2e.rig.Rig;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The number of shards belongs to the run. */
class ShardsOptionTest {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void aRunKeepsItsNumberUntilAReset() {
    rig.send(sale("09:00:10", "10.00"));
    rig.consume().assertOk();

    rig.send(sale("09:00:20", "2.50"));
    assertThat(rig.consume("--shards=32").assertOk().err())
        .containsOnlyOnce("--shards stays 1 until a reset.");
    assertThat(rig.progress().orElseThrow().run().shards()).isOne();

    rig.run("reset", "--yes").assertOk();
    assertThat(rig.consume("--shards=32").assertOk().err()).doesNotContain("--shards");

    rig.send(sale("09:00:30", "1.00"));
    assertThat(rig.consume().assertOk().err()).doesNotContain("--shards");
    assertThat(rig.progress().orElseThrow().run().shards()).isEqualTo(32);
    assertThat(rig.totals()).extracting(Total::totalCost).containsExactly(money("13.50"));
  }
}
