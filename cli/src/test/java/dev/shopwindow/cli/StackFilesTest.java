package dev.shopwindow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

class StackFilesTest {
  /** The variables that the commands read although they are not options. */
  private static final List<String> NOT_OPTIONS =
      List.of("SHOPWINDOW_STACK", "SHOPWINDOW_PUBLISHED_PORT", "NO_COLOR");

  private final JsonNode stack = load("stack.yml");
  private final JsonNode compose = load("docker-compose.yml");

  @Test
  void differOnlyInWhatComposeHasNoUseFor() {
    for (JsonNode service : stack.get("services")) {
      ((ObjectNode) service.get("deploy")).remove(List.of("placement", "update_config"));
      ((ObjectNode) service).remove("ports");
    }

    assertThat(compose.get("services").fieldNames())
        .toIterable()
        .containsExactly("kafka", "producer", "spark-consumer");
    assertThat(compose.get("services")).isEqualTo(stack.get("services"));
    assertThat(compose.get("volumes").fieldNames())
        .toIterable()
        .containsExactlyElementsOf(() -> stack.get("volumes").fieldNames());
  }

  @Test
  void publishOnlyTheDashboardAndUnderComposeOnlyOnLoopback() {
    assertThat(stack.findValues("ports"))
        .containsExactly(stack.at("/services/spark-consumer/ports"));
    assertThat(stack.at("/services/spark-consumer/ports"))
        .singleElement()
        .satisfies(
            port -> {
              assertThat(port.get("mode").asText()).isEqualTo("host");
              assertThat(port.get("target").asText())
                  .isEqualTo(stack.findValue("SHOPWINDOW_HTTP_PORT").asText());
            });
    assertThat(compose.findValues("ports")).isEmpty();
    assertThat(load("docker-compose.override.yml").findValues("ports"))
        .hasSize(2)
        .allSatisfy(
            ports -> assertThat(ports).allMatch(port -> port.asText().startsWith("127.0.0.1:")));
  }

  @Test
  void rotateTheirLogsAndStopBeforeTheyUpdate() {
    assertThat(stack.get("services"))
        .allSatisfy(
            service -> {
              assertThat(service.at("/logging/options/max-size").asText()).isNotEmpty();
              assertThat(service.at("/deploy/endpoint_mode").asText()).isEqualTo("dnsrr");
              assertThat(service.at("/deploy/update_config/order").asText())
                  .isEqualTo("stop-first");
            });
  }

  @ParameterizedTest
  @CsvSource({"producer,produce", "spark-consumer,consume"})
  void setOnlyVariablesThatTheCommandReads(String service, String command) {
    List<String> variables = new ArrayList<>();
    stack.at("/services/" + service + "/environment").fieldNames().forEachRemaining(variables::add);

    String help = Surface.helpOfThisBuild(List.of(command));
    assertThat(variables)
        .filteredOn(name -> !NOT_OPTIONS.contains(name))
        .map(name -> name.replace("SHOPWINDOW", "-").replace('_', '-').toLowerCase(Locale.ROOT))
        .allSatisfy(option -> assertThat(help).containsPattern("(?m)^ +" + option + "[= ]"));
  }

  @Test
  void tellTheirServicesWhereTheyRun() {
    String template = "{{index .Service.Labels \"com.docker.stack.namespace\"}}";
    JsonNode consumer = stack.at("/services/spark-consumer");

    assertThat(
            List.of(
                consumer,
                stack.at("/services/producer"),
                load("deploy/example.yml").at("/services/example"),
                load("deploy/own-database.yml").at("/services/jdbc-sink"),
                load("deploy/spark-cluster.yml").at("/services/spark-worker")))
        .map(service -> service.at("/environment/SHOPWINDOW_STACK").asText())
        .containsOnly(template);
    assertThat(consumer.requiredAt("/environment/SHOPWINDOW_PUBLISHED_PORT"))
        .isEqualTo(consumer.at("/ports/0/published"));
  }

  private static JsonNode load(String name) {
    try {
      return new ObjectMapper()
          .valueToTree(new Yaml().load(Files.readString(Checkout.THIS.root().resolve(name))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void deployAnExampleLikeTheirOwnServices() {
    JsonNode example = load("deploy/example.yml").at("/services/example");
    JsonNode consumer = stack.at("/services/spark-consumer");

    assertThat(
            List.of(
                "/logging",
                "/stop_grace_period",
                "/deploy/endpoint_mode",
                "/deploy/placement",
                "/deploy/restart_policy",
                "/deploy/update_config"))
        .allSatisfy(
            setting -> assertThat(example.requiredAt(setting)).isEqualTo(consumer.at(setting)));
    String servers = "/environment/SHOPWINDOW_BOOTSTRAP_SERVERS";
    assertThat(example.at(servers).asText())
        .isEqualTo("${SHOPWINDOW_EXAMPLE_SERVERS:-%s}", consumer.requiredAt(servers).asText());
    assertThat(example.has("ports")).isFalse();
  }
}
