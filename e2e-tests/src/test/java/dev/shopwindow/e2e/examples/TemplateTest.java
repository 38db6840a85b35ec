package dev.shopwindow.e2e.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.shopwindow.e2e.examples.ExampleRig.Kept;
import dev.shopwindow.e2e.rig.Outcome;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TemplateTest {
  @AutoClose private final ExampleRig template = new ExampleRig("template");

  @Test
  void aggregatesSingleSalesAndCountsThemAnewAtEachStart() throws Exception {
    template.rig.sendText(
        sale("2019-03-26T09:00:10Z", "2"),
        sale("2222-02-22T09:00:00Z", "100"),
        "{\"shopId\":",
        sale("2019-03-26T09:00:20Z", "null"),
        sale("1969-12-31T09:00:00Z", "100"),
        sale("2019-03-26T09:00:30Z", "3"),
        sale("2019-03-26T09:00:40Z", "4"));

    assertThat(template.catchUp().assertOk().out().lines())
        .containsExactly(
            "Batch 0",
            "  window                   shopId   currency      total      sales    largest",
            "  2019-03-26T09:00:00Z          1        EUR       9.00          3       4.00");

    template.rig.sendText(sale("2019-03-26T09:01:00Z", "5"));
    Outcome again = template.catchUp().assertOk();

    assertThat(again.out().lines())
        .containsExactly(
            "Batch 0",
            "  window                   shopId   currency      total      sales    largest",
            "  2019-03-26T09:01:00Z          1        EUR       5.00          1       5.00",
            "  2019-03-26T09:00:00Z          1        EUR       9.00          3       4.00");
    assertThat(template.unreadable())
        .extracting(Kept::offset, Kept::reason)
        .containsExactlyInAnyOrder(
            tuple(1L, "dated in the future"),
            tuple(2L, "not a sale in JSON"),
            tuple(3L, "no shop or no cost"),
            tuple(4L, "no time from 1970 on"));
  }

  @Test
  void doesNotCreateTheTopicOfSales() {
    String absent = template.topic + "-absent";

    template.catchUp("--topic", absent).assertRefused("There is no topic " + absent);

    assertThat(template.rig.cluster().topicId(absent)).isEmpty();
  }

  private static String sale(String time, String cost) {
    return "{\"transactionTimestamp\":\"%s\",\"shopId\":1,\"totalCost\":%s,\"currency\":\"EUR\"}"
        .formatted(time, cost);
  }
}
