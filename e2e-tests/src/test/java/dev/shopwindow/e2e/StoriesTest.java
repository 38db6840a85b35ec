package dev.shopwindow.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plays each .story among the cases, line by line. It ends with a balanced audit. */
class StoriesTest {
  @AutoClose private final Rig rig = new Rig();
  private final Map<String, List<String>> expected = new HashMap<>();
  private final List<String> shops = new ArrayList<>();
  private String[] options = {};

  static List<Path> stories() throws IOException {
    try (Stream<Path> files = Files.walk(Rig.ROOT.resolve("e2e-tests/src/test/resources/cases"))) {
      return files.filter(file -> file.toString().endsWith(".story")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("stories")
  void endsAsItSays(Path story) throws IOException {
    for (String line : Files.readAllLines(story)) {
      String[] words = line.split(" ", 2);
      switch (words[0]) {
        case "#" -> {}
        case "options" -> options = words[1].replace("'", "").split(" ", -1);
        case "shops" -> {
          shops.add(words[1]);
          Files.write(Files.createDirectories(rig.dataDir).resolve("shops.csv"), shops);
        }
        case "send" -> rig.sendText(words[1].replace('↵', '\n'));
        case "send-hex" -> rig.sendTo(0, List.of(HexFormat.of().parseHex(words[1])));
        case "send-keyed" -> sendKeyed(words[1].split(" ", 2));
        case "rejected?" ->
            expected.computeIfAbsent("rejected", kind -> new ArrayList<>()).add("?" + words[1]);
        case "rejected+" ->
            expected.computeIfAbsent("rejected", kind -> new ArrayList<>()).add("+" + words[1]);
        case "consume" -> rig.consume(options).assertOk();
        case "total", "day", "rejected" ->
            expected.computeIfAbsent(words[0], kind -> new ArrayList<>()).add(words[1]);
        default -> throw new AssertionError("Unknown line: " + line);
      }
    }

    if (expected.containsKey("total")) {
      boolean withUnits = expected.get("total").get(0).contains(" units=");
      assertThat(rig.totals("--include-late"))
          .map(
              each ->
                  row(
                          each.windowStart(),
                          each.shopId(),
                          each.totalCost(),
                          each.count(),
                          named("total", each.currency()))
                      + (withUnits ? " units=" + each.units() : ""))
          .containsExactlyInAnyOrderElementsOf(expected.get("total"));
    }
    if (expected.containsKey("day")) {
      assertThat(rig.days())
          .map(
              each ->
                  row(
                      each.day(),
                      each.shopId(),
                      each.totalCost(),
                      each.count(),
                      named("day", each.currency())))
          .containsExactlyInAnyOrderElementsOf(expected.get("day"));
    }
    assertRejected(expected.getOrDefault("rejected", List.of()));
    assertThat(rig.run("audit").assertOk().out()).doesNotContain("Not checked");
  }

  /**
   * Each is a reason or *, and words of the detail. With + before it, it stands for one or more,
   * and with ? for any number or none.
   */
  private void assertRejected(List<String> lines) {
    List<RejectedRecord> left = new ArrayList<>(rig.rejected());
    for (String line : lines) {
      String[] wanted = (line.replaceFirst("^[+?]", "") + " ").split(" ", 2);
      List<RejectedRecord> fitting =
          left.stream()
              .filter(
                  each ->
                      List.of("*", each.reason().toString()).contains(wanted[0])
                          && each.detail().contains(wanted[1].strip()))
              .toList();
      if (!line.startsWith("?")) {
        assertThat(fitting).as("%s among %s", line, left).isNotEmpty();
      }
      left.removeAll(line.matches("[+?].*") ? fitting : fitting.subList(0, 1));
    }
    assertThat(left).isEmpty();
  }

  private void sendKeyed(String[] keyAndValue) {
    rig.sendKeyed(keyAndValue[0], keyAndValue.length == 1 ? null : keyAndValue[1]);
  }

  /** A story that names no currency in these lines does not ask for one. */
  private String named(String kind, String currency) {
    return expected.get(kind).stream().anyMatch(line -> line.contains(" currency="))
        ? currency
        : null;
  }

  private static String row(
      Object when, String shop, BigDecimal money, long sales, String currency) {
    return when
        + " "
        + shop
        + " "
        + money
        + " "
        + sales
        + (currency == null ? "" : " currency=" + currency);
  }
}
