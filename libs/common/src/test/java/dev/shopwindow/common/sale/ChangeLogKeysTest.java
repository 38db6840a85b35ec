package dev.shopwindow.common.sale;

import static dev.shopwindow.common.sale.Decoding.keys;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** What the decoder makes of Debezium's changes under a key or a filter. */
class ChangeLogKeysTest {
  private static final Decoding TABLE =
      Decoding.with("--field=key=id,time=at,shop=store,total=paid");

  @Test
  void readsAChangeLogByItsKeys() {
    String row = "{'id':2,'at':T,'store':7,'paid':8}";

    assertThat(keys(TABLE.items("{'op':'u','before':null,'after':" + row + "}")))
        .containsExactly("2");
    assertThat(keys(TABLE.items("{'op':'u','before':{'id':1},'after':" + row + "}")))
        .containsExactly("-1", "2");
    assertThat(keys(TABLE.items("{'op':'u','before':" + row + ",'after':{'id':2}}")))
        .containsExactly("none");
    assertThat(keys(TABLE.items("{'op':'d','before':{'id':2},'after':null}")))
        .containsExactly("-2");
    assertThat(keys(TABLE.items(row.replace("}", ",'__op':'u'}")))).containsExactly("2");
    assertThat(keys(TABLE.items("{'id':2,'__deleted':'true'}"))).containsExactly("-2");
  }

  @Test
  void retractsARowThatWasCountedBeforeItGainedItsKey() {
    String row = "{'id':2,'at':T,'store':7,'paid':8}";

    assertThat(
            TABLE.read("{'op':'u','before':" + row.replace("2", "null") + ",'after':" + row + "}"))
        .containsExactly("10:00:00Z 7 -1 x -8.00 back", "10:00:00Z 7 1 x 8.00");
  }

  @Test
  void takesADeleteThatLacksTheColumnsOfTheKeyForAFault() {
    Decoding byReceipt = Decoding.with("--field=key=store+receipt,time=at,shop=store,total=paid");

    assertThat(
            byReceipt
                .read("{'op':'d','before':{'id':2,'at':0,'store':0,'receipt':0,'paid':0}}")
                .get(0))
        .contains("REPLICA IDENTITY FULL");
  }

  @Test
  void filtersBothRowsOfAChangeThatHasNoKey() {
    Decoding paid = Decoding.with("--field=time=at,shop=store,total=paid", "--filter=state=paid");
    String open = "{'at':T,'store':7,'paid':8,'state':'open'}";
    String done = open.replace("open", "paid");

    assertThat(paid.read("{'op':'u','before':" + open + ",'after':" + done + "}"))
        .containsExactly("10:00:00Z 7 1 x 8.00");
    assertThat(paid.read("{'op':'u','before':" + done + ",'after':" + open + "}"))
        .containsExactly("10:00:00Z 7 -1 x -8.00 back", "filtered: state is 'open'");
    assertThat(paid.read("{'op':'d','before':" + open + "}"))
        .containsExactly("filtered: state is 'open'");
    assertThat(paid.read("{'op':'d','before':{'id':1}}").get(0)).contains("REPLICA IDENTITY FULL");
  }
}
