package dev.shopwindow.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.e2e.rig.Rig;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A till whose clock is a little fast, from the first rejection to its sales being counted. */
class FastClockSlowCheck {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void countsItsSalesOnceTheSkewIsLargerAndTheyAreResent() {
    Instant ahead = Instant.now().plus(Duration.ofSeconds(200));
    String sale = "{'shopId':7,'transactionTimestamp':'" + ahead + "',";
    send(
        sale + "'totalCost':1}",
        sale + "'totalCost':1}",
        sale + "'saleKey':'a','saleLines':[{'totalCost':10},{'totalCost':20}]}",
        sale + "'saleKey':'b','saleVersion':1,'totalCost':100}",
        "{'saleKey':'b','retraction':true}",
        "{'shopId':7,'transactionTimestamp':'2222-01-01T00:00Z','totalCost':1000}");
    assertThat(rig.consume().assertOk().out()).contains("shop 7", "--max-clock-skew 4m");
    assertThat(rig.days()).isEmpty();

    send(sale + "'totalCost':0.5}");
    assertThat(rig.consume("--max-clock-skew=4m").assertOk().err())
        .contains("--max-clock-skew changes from 1m to 4m");
    assertThat(rig.run("rejected", "--resend-future").assertOk().out())
        .contains("Sent 4 sales again", "still in the future");
    assertThat(rig.run("rejected", "--resend-future").assertOk().out())
        .contains("Sent 0 sales again");
    assertThat(rig.consume().assertOk().err()).contains("--max-clock-skew stays 4m");

    assertThat(rig.days())
        .map(day -> day.totalCost() + " in " + day.count())
        .containsExactly("32.50 in 5");
    rig.run("audit").assertOk();
  }

  private void send(String... records) {
    rig.sendText(Stream.of(records).map(json -> json.replace('\'', '"')).toArray(String[]::new));
  }
}
