package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Total;
import dev.shopwindow.e2e.rig.Rig;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class StateOnDiskSlowCheck {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void keepsOpenWindowsInRocksDbOverRestartsWithOrWithoutTheOption() {
    rig.send(sale("a", "09:00:10", "10.00", "EUR"));
    rig.consume("--state-store=rocksdb").assertOk();
    rig.send(
        sale("a", "09:00:10", "10.00", "EUR"),
        sale("b", "09:00:20", "2.50", "EUR"),
        sale("c", "09:30:00", "1.00", "EUR"));
    assertThat(rig.consume().assertOk().err()).doesNotContain("--state-store");
    rig.send(sale("d", "09:00:30", "4.00", "EUR"));

    var last = rig.consume("--state-store=heap").assertOk();

    assertThat(last.err()).contains("--state-store stays rocksdb until a reset.");
    assertThat(last.out()).contains("3 counted + 1 late + 1 rejected");
    assertThat(rig.totals())
        .extracting(Total::totalCost)
        .containsExactly(money("12.50"), money("1.00"));
    assertThat(rig.dataDir.resolve("checkpoint/state/0/7/1.changelog")).exists();
    assertThat(rig.dataDir.resolve("checkpoint/ids-and-days/0/0/1.changelog")).exists();
    rig.run("audit").assertOk();
  }
}
