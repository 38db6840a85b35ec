package dev.shopwindow.consumer.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.Program;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.consumer.ConsumerMain;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "--window=0, '--window must be whole seconds'",
    "--slide=1500ms, '--slide must be whole seconds'",
    "--slide=2m, 'would leave sales in no window'",
    "--window=1d --slide=1s, 'Use a longer --slide'",
    "--output-mode=all, '--output-mode'",
    "--zone=Mars, 'is not a time zone such as'",
    "--topic=a/b, 'is not a topic name'",
    "--bootstrap-servers=kafka, 'is not HOST:PORT'"
  })
  void refusesWrongOptionsBeforeItTouchesAnything(String options, String message) {
    StringWriter err = new StringWriter();
    PrintWriter printer = new PrintWriter(err);
    var terminal =
        new Terminal(InputStream.nullInputStream(), printer, printer, false, new StopSignal());

    int status =
        new Program(ConsumerMain.COMMANDS)
            .run(terminal, Map.of(), ("consume " + options).split(" ", -1));

    assertThat(status).isEqualTo(2);
    assertThat(err.toString()).contains(message);
  }
}
