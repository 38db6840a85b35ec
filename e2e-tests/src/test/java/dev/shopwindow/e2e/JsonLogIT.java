package dev.shopwindow.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.e2e.rig.Launched;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class JsonLogIT {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void hasATimeOnEachLineOfTheProductAndItsLibraries() {
    String log =
        rig.launch("produce", "--count=3", "--log-format=json", "--log-level", "info")
            .awaitEnd()
            .assertOk()
            .out();

    List<JsonNode> events =
        log.lines()
            .map(line -> Json.read(line.getBytes(UTF_8), JsonNode.class).orElseThrow())
            .toList();
    assertThat(events)
        .allSatisfy(
            event -> assertThat(Instant.parse(event.get("time").asText())).isBefore(Instant.now()));
    assertThat(events)
        .map(event -> event.get("logger").asText())
        .anyMatch(name -> name.startsWith("org.apache.kafka"));
    assertThat(events)
        .filteredOn(event -> event.get("logger").asText().equals("shopwindow"))
        .map(event -> event.get("message").asText())
        .contains("Sent 3 records, all confirmed by Kafka.");
  }

  @Test
  void hasAFailureAsOneErrorWithNoSecretInIt() {
    Outcome failed =
        Launched.with(
                rig,
                Map.of("SHOPWINDOW_LOG_FORMAT", "json"),
                "produce",
                "--topic=\"a\" x.password=guess")
            .awaitEnd();

    JsonNode event =
        Json.read(failed.assertStatus(2).out().getBytes(UTF_8), JsonNode.class).orElseThrow();
    assertThat(event.get("level").asText()).isEqualTo("ERROR");
    assertThat(event.get("message").asText()).contains("\"a\"", "[hidden]").doesNotContain("guess");
  }
}
