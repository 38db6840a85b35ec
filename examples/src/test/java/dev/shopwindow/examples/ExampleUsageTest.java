package dev.shopwindow.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.Program;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExampleUsageTest {

  private final StringWriter said = new StringWriter();
  @TempDir private Path dataDir;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "example                                          | camera-report",
        "example age                                      | Did you mean",
        "example template --sample                        | never writes to the topic of sales",
        "example ages --topic ages                        | Give two topics",
        "example ages --ages-topic a/b                    | --ages-topic 'a/b' is not a topic name",
        "example ages --starting-offsets newest           | is not earliest, latest, or JSON",
        "example cameras                                  | Give --zip-codes FILE",
        "example cameras --zip-codes absent.csv           | absent.csv: no such file",
        "example cameras --zip-codes pom.xml              | column names",
        "example topics-to-csv --topic-pattern *          | is not a regular expression",
        "example topics-to-csv --topics a --topic-pattern a | not both",
        "example text --source rate --until-caught-up     | has no end",
        "example text --source file                       | needs --path",
        "example text --deserializer java.lang.String     | it is no org.apache.kafka",
        "example avro                                     | Give --schema-file FILE",
        "example avro --schema-file pom.xml               | Cannot use --schema-file pom.xml"
      })
  void explainsWrongUsage(String command, String explanation) {
    assertThat(run(command.split(" ", -1))).as(said.toString()).isEqualTo(2);
    assertThat(said.toString()).contains(explanation).doesNotContain("\tat ");
  }

  @ParameterizedTest
  @CsvSource({"text,text,2s", "topics-to-csv,clicks,3s"})
  void hasDefaultsOfItsOwn(String name, String topic, String trigger) {
    assertThat(run("example", name, "--help")).isZero();

    assertThat(said.toString())
        .contains(topic, "Default: " + trigger)
        .doesNotContain("shops_records");
  }

  @Test
  void eachJobCanBeCopiedAlone() throws IOException {
    Path jobs = Path.of("src/main/java/dev/shopwindow/examples/jobs");
    try (Stream<Path> files = Files.list(jobs)) {
      assertThat(files.filter(file -> !file.endsWith("package-info.java")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(file).content().doesNotContain("import dev.", "import static dev."));
    }
  }

  private int run(String... arguments) {
    PrintWriter printer = new PrintWriter(said);
    var terminal =
        new Terminal(InputStream.nullInputStream(), printer, printer, false, new StopSignal());
    return new Program(ExamplesMain.COMMANDS)
        .run(terminal, Map.of("SHOPWINDOW_DATA_DIR", dataDir.toString()), arguments);
  }
}
