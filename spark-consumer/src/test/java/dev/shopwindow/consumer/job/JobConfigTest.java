package dev.shopwindow.consumer.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.consumer.job.internal.WindowStore;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class JobConfigTest {
  @TempDir private Path dataDir;

  @Test
  void asksForANumberOfShardsOnlyIfOneIsGiven() {
    assertThat(parse().state().shards()).isEmpty();
    assertThat(parse("--shards=1").state().shards()).hasValue(1);
    assertThat(parse("--shards=256").state().shards()).hasValue(256);
  }

  @Test
  @SuppressWarnings("deprecation")
  void givesBackWhatAReleasedConstructorWasGiven() {
    JobConfig usual = parse();
    var tills = new TillConfig(Duration.ofHours(1), LocalTime.of(4, 0));

    var config =
        new JobConfig(
            usual.settings(),
            usual.topicSetup(),
            usual.startingOffsets(),
            null,
            false,
            null,
            null,
            usual.shops(),
            usual.dashboard(),
            "group",
            tills,
            WindowStore.ROCKSDB);

    assertThat(config.tills()).isEqualTo(tills);
    assertThat(config.stateStore()).isEqualTo(WindowStore.ROCKSDB);
    assertThat(config.state().shards()).isEmpty();
    assertThat(usual.tills()).isEqualTo(TillConfig.DEFAULT);
  }

  @Test
  void coloursTheLogOnATerminalUnlessItIsToldOtherwise() {
    assertThat(parse(true).color()).isTrue();
    assertThat(parse(false).color()).isFalse();
    assertThat(parse(true, "--color=never").color()).isFalse();
    assertThat(parse(false, "--color=always").color()).isTrue();
  }

  private JobConfig parse(String... arguments) {
    return parse(false, arguments);
  }

  private JobConfig parse(boolean interactive, String... arguments) {
    var options = new JobOptions();
    new CommandLine(options)
        .registerConverter(Duration.class, Durations::parse)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .parseArgs(arguments);
    var nowhere = new PrintWriter(Writer.nullWriter());
    var terminal =
        new Terminal(
            InputStream.nullInputStream(), nowhere, nowhere, interactive, new StopSignal());
    return options.config("sales", dataDir, terminal);
  }
}
