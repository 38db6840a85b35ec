package dev.shopwindow.producer.file;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.producer.file.internal.exports.KnownExport;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The made-up files in exports/. Their right results are model-labelled. */
class ExportsTest {
  static List<String> names() throws IOException {
    return expected().properties().stream().map(Map.Entry::getKey).toList();
  }

  static byte[] bytes(String name) throws IOException {
    try (InputStream in = ExportsTest.class.getResourceAsStream("/exports/" + name)) {
      return in.readAllBytes();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void givesWhatWasSoldOrAsks(String name) throws IOException {
    JsonNode expected = expected().get(name);
    DryRun run = DryRun.of(bytes(name), texts(expected.path("options")));

    if (expected.has("asks")) {
      assertThat(run.refusal()).contains(texts(expected.get("asks")));
      return;
    }
    assertThat(run.err()).doesNotContain("unreadable", "not understood");
    for (var fact : expected.properties()) {
      check(fact.getKey(), fact.getValue(), run);
    }
  }

  @Test
  void recognisesEachKnownExportByEachOfItsHeaders() {
    for (KnownExport export : KnownExport.ALL) {
      for (List<String> header : export.headers()) {
        assertThat(KnownExport.withHeader(Row.of(1, header.stream().map(Cell::ofText).toList())))
            .contains(export);
      }
    }
  }

  private static void check(String fact, JsonNode value, DryRun run) {
    List<Sale> sales = run.sales();
    switch (fact) {
      case "sums" ->
          value
              .properties()
              .forEach(
                  sum ->
                      assertThat(
                              sum(
                                  sales.stream()
                                      .filter(
                                          sale ->
                                              sum.getKey().isEmpty()
                                                  || sum.getKey().equals(sale.currency()))
                                      .map(Sale::totalCost)))
                          .isEqualByComparingTo(sum.getValue().asText()));
      case "sales" -> assertThat(sales).hasSize(value.asInt());
      case "units" ->
          assertThat(sum(sales.stream().map(Sale::amount))).isEqualByComparingTo(value.asText());
      case "first" -> assertThat(run.times()).startsWith(value.asText());
      case "shops" -> assertThat(run.shops()).containsOnly(texts(value));
      case "products" -> assertThat(sales).map(Sale::productId).containsOnly(texts(value));
      case "says" -> assertThat(run.err()).contains(texts(value));
      // The launcher sets the locale, and has its own test.
      default -> assertThat(fact).isIn("options", "env");
    }
  }

  private static JsonNode expected() throws IOException {
    return new ObjectMapper().readTree(bytes("expected.json"));
  }

  private static BigDecimal sum(Stream<BigDecimal> numbers) {
    return numbers.reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static String[] texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toArray(String[]::new);
  }
}
