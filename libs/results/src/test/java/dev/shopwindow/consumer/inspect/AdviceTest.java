package dev.shopwindow.consumer.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.sale.FieldMapping;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys, versions and filters that inspect proposes. */
class AdviceTest {
  private static final String USUAL = "canceled,cancelled,failed,pending,refunded,voided";
  private static final String FIELDS =
      "--field time=created --field shop=store --field total=total";

  private final SampleTopic topic = new SampleTopic();

  @Test
  void keepsEveryStateOfAnOrderThatIsASale() {
    for (String status : List.of("placed", "paid", "shipped", "boxed", "cancelled")) {
      topic.send("{$,'id':'A-1','status':'" + status + "','total':8.5}");
    }

    assertThat(topic.options())
        .isEqualTo(
            FIELDS
                + " --field key=id --filter 'status!=placed,cancelled,canceled,failed,pending,refunded,voided'");
    assertThat(topic.advice().doubts())
        .contains(
            "Check the values of status. These count: 'paid', 'shipped'. These are not known, and count too: 'boxed'. These do not count: 'placed', 'cancelled'. The filter also has other usual words for no sale.");
  }

  @Test
  void countsAPlacedOrderWhereNoneIsEverPaid() {
    topic.send("{$,'order_id':1,'type':'OrderPlaced','total':8.5,'id':'e1'}");
    topic.send("{$,'order_id':2,'type':'OrderCancelled','total':8.5,'id':'e2'}");

    assertThat(topic.options())
        .endsWith("--field id=id --field key=order_id --filter 'type!=OrderCancelled'");
  }

  @Test
  void keysACorrectionUnderShopwindowsOwnNames() {
    topic.send("{'eventId':'r1','transactionTimestamp':1772445600,'shopId':1,'totalCost':100}");
    topic.send("{'eventId':'r1','transactionTimestamp':1772445600,'shopId':1,'totalCost':10}");

    assertThat(topic.options()).isEqualTo("--field key=eventId");
  }

  @Test
  void keysAReceiptWithinItsShopAndTakesItsTimeOfChangeForTheVersion() {
    topic.send("{$,'receipt':17,'total':1.5,'version':1}");
    topic.send("{$,'receipt':17,'total':1.5,'version':1,'updated_at':'2026-03-02T11:00:00Z'}");

    assertThat(topic.options())
        .isEqualTo(FIELDS + " --field key=store+receipt --field version=updated_at");
  }

  @Test
  void proposesNoVersionThatCannotBeRead() {
    topic.send("{$,'id':1,'total':1.5,'modified':'no'}", "{$,'id':1,'total':2.5,'modified':'yes'}");

    assertThat(topic.options()).isEqualTo(FIELDS + " --field key=id");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'receipt':1,'sku':'tea','total':1.5                  | 'receipt':1,'sku':'pot','total':9.5
          'id':1,'sku':'tea','status':'paid','total':1.5       | 'id':1,'sku':'pot','status':'paid','total':9.5
          'order_id':1,'sku':'tea','status':'paid','total':1.5 | 'order_id':2,'sku':'pot','status':'paid','total':9.5
          'order_id':1,'line':1,'total':1.5                    | 'order_id':1,'line':2,'total':9.5
          'order_id':1,'id':1,'total':1.5                      | 'order_id':1,'id':2,'total':9.5
          'order_id':1,'type':'sale','total':1.5               | 'order_id':1,'type':'refund','total':-1.5
          'id':1,'status':'paid','total':1.5                   | 'id':1,'status':'refunded','total':-1.5
          'id':1,'state':'OK','type':'food','total':1.5        | 'id':2,'state':'CA','type':'drink','total':9.5
          'id':1,'total':1.5                                   | 'id':1,'total':1.5
          """)
  void takesSalesOfTheirOwnForNoStatesOfOne(String first, String second) {
    topic.send("{$," + first + "}", "{$," + second + "}");

    assertThat(topic.options()).contains("total=total").doesNotContain("key=", "--filter");
  }

  @Test
  void keysALineThatChangesByItsReceiptAndItsNumber() {
    topic.send("{$,'order_id':1,'line':1,'total':1.5}", "{$,'order_id':1,'line':2,'total':9.5}");
    topic.send("{$,'order_id':1,'line':2,'total':7.5}");

    assertThat(topic.options()).endsWith("key=order_id+line");
  }

  @Test
  void proposesNothingForTheDemosDuplicatesAndBrokenRecords() {
    String start = "{'transactionTimestamp':1772445600,'shopId':'1','productId':'tea','amount':2";
    topic.sendKeyed("1", start + ",'totalCost':7.00,'eventId':'1-1'}");
    topic.sendKeyed("1", start + ",'totalCost':7.00,'eventId':'1-1'}");
    topic.sendKeyed("1", start + "}");
    topic.sendKeyed("1", start + ",'totalCost':'NaN'}");
    topic.sendKeyed("1", start);
    topic.sendKeyed("1", null);

    assertThat(topic.advice()).isEqualTo(new Advice(FieldMapping.NONE, List.of()));
  }

  @Test
  void readsTheTypeAndSubjectOfACloudEventInItsHeaders() {
    for (String type : List.of("com.shop.order.created.v1", "com.shop.order.paid.v1")) {
      topic.send("{$,'total':8.5}");
      Map.of("ce_specversion", "1.0", "ce_type", type, "ce_subject", "A-17")
          .forEach(
              (name, value) ->
                  topic
                      .records
                      .get(topic.records.size() - 1)
                      .headers()
                      .add(name, value.getBytes(UTF_8)));
    }

    assertThat(topic.options())
        .endsWith("key=@envelope.subject --filter '@envelope.type!=com.shop.order.created.v1'");
    assertThat(topic.advice().doubts())
        .anyMatch(doubt -> doubt.endsWith("--filter @envelope.type=com.shop.order.paid.v1"));
  }

  @Test
  void takesNoTillForTheKey() {
    String event = "{'specversion':'1.0','type':'order.paid','subject':'till-3','data':{$,%s}}";
    topic.send(event.formatted("'total':1.5"), event.formatted("'total':9.5"));

    assertThat(topic.options()).isEqualTo(FIELDS);
  }

  @Test
  void letsOneTypeOfEventPassWhereNothingNamesTheOrder() {
    for (String type : List.of("order.created", "order.shipped", "order.paid")) {
      topic.send("{$,'event':'" + type + "','total':8.5}");
    }

    assertThat(topic.options()).isEqualTo(FIELDS + " --filter event=order.paid");
  }

  @Test
  void countsAPaymentOfStripeOnce() {
    String event =
        "{'id':'evt_%d','created':177244560%1$d,'type':'%s','data':{'object':{'id':'%s','created':1772445600,%s}}}";
    String money = "'amount':1250,'currency':'usd','status':'succeeded','refunded':";
    topic.send(event.formatted(1, "charge.succeeded", "ch_1", money + false));
    topic.send(event.formatted(2, "payment_intent.succeeded", "pi_1", money + false));
    topic.send(event.formatted(3, "customer.created", "cus_1", "'name':'Ann'"));
    topic.send(event.formatted(4, "charge.succeeded", "ch_2", money + false));
    topic.send(event.formatted(5, "charge.refunded", "ch_2", money + true));

    assertThat(topic.options())
        .contains(
            "time=data.object.created",
            "cents=data.object.amount",
            "key=data.object.id --field version=created",
            "--default-shop main");
    assertThat(topic.standing()).containsExactly("main 12.50");
  }

  @Test
  void letsNoEventOfAnotherFamilyTakeAnOrderBack() {
    topic.send(
        "{$,'order_id':1,'type':'order.paid','total':8.5}", "{'order_id':2,'type':'parcel.sent'}");

    assertThat(topic.options()).isEqualTo(FIELDS + " --field key=order_id");
  }

  @Test
  void followsShopifysOrdersFromTheWebAndFromAShop() {
    String order =
        "{'id':%d,'order_number':100%1$d,'created_at':'2026-03-02T10:00:00-05:00','updated_at':'2026-03-02T1%d:00:00-05:00','financial_status':'%s','cancelled_at':%s,'location_id':%s,'total_price':'%1$d.50','currency':'USD','line_items':[{'id':9,'sku':'tea','price':'1.00','quantity':1}]}";
    topic.send(
        order.formatted(1, 2, "partially_refunded", null, 77),
        order.formatted(1, 1, "pending", null, 77));
    topic.send(
        order.formatted(2, 1, "authorized", null, null), order.formatted(3, 1, "paid", null, null));
    topic.send(order.formatted(3, 2, "paid", "'2026-03-02T12:00:00-05:00'", null));

    assertThat(topic.options())
        .contains("key=id --field version=updated_at", "--filter cancelled_at=");
    assertThat(topic.standing()).containsExactly("77 1.50", "main 2.50");
  }

  @Test
  void judgesTheStatusesOfWooCommerce() {
    List<String> statuses =
        List.of(
            "pending",
            "on-hold",
            "processing",
            "completed",
            "refunded",
            "failed",
            "trash",
            "checkout-draft");
    for (String status : statuses) {
      topic.sendKeyed(
          "" + topic.records.size(),
          "{'id':%d,'status':'%s','version':'9.1.2','date_created':'2026-03-02T10:00:00','date_modified_gmt':'2026-03-02T10:00:00','total':'%1$d.25'}"
              .formatted(topic.records.size(), status));
    }

    assertThat(topic.options()).contains("key=id --field version=date_modified_gmt");
    assertThat(topic.standing()).containsExactly("main 2.25", "main 3.25");
  }

  @Test
  void keysDebeziumsChangesByKafkasKeyWhichItsTombstonesHaveToo() {
    String change =
        "{'op':'u','before':null,'after':{$,'order_no':1,'pos':%d,'total':2.5},'source':{'lsn':1}}";
    topic.sendKeyed("{'order_no':1,'pos':1}", change.formatted(1));
    topic.sendKeyed("{'order_no':1,'pos':2}", change.formatted(2));

    assertThat(topic.options()).isEqualTo(FIELDS + " --field key=@key");
  }

  @Test
  void keepsTheFilterAndTheShopThatItIsGiven() {
    topic.send("{'created':1772445600,'id':1,'status':'paid','total':1.5}");
    topic.send("{'created':1772445600,'id':1,'status':'shipped','total':1.5}");

    assertThat(topic.advice("--filter=status=paid", "--default-shop=Quay").mapping().asOptions())
        .isEqualTo(
            "--field time=created --field total=total --field id=id --filter status=paid --default-shop Quay");
  }

  @Test
  void warnsOfAFilterThatTakesAShippedOrderBack() {
    topic.send(
        "{$,'id':1,'status':'paid','total':1.5}", "{$,'id':1,'status':'shipped','total':1.5}");

    assertThat(
            topic
                .advice(
                    "--field=key=id,time=created,shop=store,total=total", "--filter=status=paid")
                .doubts())
        .singleElement()
        .asString()
        .contains("status is 'shipped' takes its sale back");
  }

  @Test
  void proposesAKeyBeforeAnySaleHasChanged() {
    topic.send("{$,'id':1,'status':'paid','total':1.5}");

    assertThat(topic.options())
        .isEqualTo(FIELDS + " --field key=id --filter 'status!=" + USUAL + "'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          corrected               | 2 10.00, 1 5.00
          corrected-next-day      | 1 40.00, 1 1.00
          debezium-by-key         | 1 100.00, 1 25.00
          one-type-of-event       | ''
          order-life              | 7 20.00
          payment-events          | L1 12.50, L1 7.00
          resent-with-kafkas-time | 7 10.00
          table-topic             | 1 10.00, 1 25.00
          versions-out-of-order   | 1 30.00, 1 3.00
          """)
  void findsOptionsForEachStoryAndLeavesItsOwnAlone(String story, String sales) throws IOException {
    Path cases =
        Path.of(
            System.getProperty("shopwindow.root"), "e2e-tests/src/test/resources/cases/changes");
    String[] own = {};
    for (String line : Files.readAllLines(cases.resolve(story + ".story"))) {
      String[] words = line.split(" ", line.startsWith("send-keyed") ? 3 : 2);
      switch (words[0]) {
        case "options" -> own = words[1].replace("'", "").split(" ", -1);
        case "send" -> topic.send(words[1]);
        case "send-keyed" -> topic.sendKeyed(words[1], words.length == 2 ? null : words[2]);
        default -> {}
      }
    }

    assertThat(String.join(", ", topic.standing())).isEqualTo(sales);
    assertThat(topic.advice(own)).isEqualTo(new Advice(SampleTopic.mappingOf(own), List.of()));
  }
}
