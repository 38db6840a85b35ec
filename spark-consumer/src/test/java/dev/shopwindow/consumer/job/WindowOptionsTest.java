package dev.shopwindow.consumer.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.consumer.WrongUsage;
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
    "--shards=0, '--shards must be from 1 to 256, not 0.'",
    "--shards=257, '--shards must be from 1 to 256, not 257.'",
    "--shards=many, '--shards'",
    "--zone=Mars, 'is not a time zone such as'",
    "--topic=a/b, 'is not a topic name'",
    "--bootstrap-servers=kafka, 'is not HOST:PORT'"
  })
  void refusesWrongOptionsBeforeItTouchesAnything(String options, String message) {
    assertThat(WrongUsage.of(("consume " + options).split(" ", -1))).contains(message);
  }
}
