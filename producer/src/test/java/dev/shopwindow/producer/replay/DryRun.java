package dev.shopwindow.producer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.Program;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleDecoder;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** What {@code replay --dry-run} made of some input. */
record DryRun(int status, String out, String err) {

  static DryRun of(String text, String... options) {
    return of(text.getBytes(UTF_8), options);
  }

  static DryRun of(byte[] standardInput, String... options) {
    String[] arguments = Stream.concat(Stream.of("-"), Stream.of(options)).toArray(String[]::new);
    return run(new ByteArrayInputStream(standardInput), new StopSignal(), Map.of(), arguments);
  }

  static DryRun ofFiles(String... arguments) {
    return run(InputStream.nullInputStream(), new StopSignal(), Map.of(), arguments);
  }

  static DryRun run(
      InputStream in, StopSignal stop, Map<String, String> environment, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        new Program(List.of(ReplayCommand.class))
            .run(
                new Terminal(in, new PrintWriter(out), new PrintWriter(err), false, stop),
                environment,
                Stream.concat(Stream.of("replay", "--dry-run"), Stream.of(arguments))
                    .toArray(String[]::new));
    return new DryRun(status, out.toString(), err.toString());
  }

  /** The sales, as the consumer would read them. The run must have succeeded. */
  List<Sale> sales() {
    assertThat(status).as(err).isZero();
    SaleDecoder decoder = new SaleDecoder(ZoneOffset.UTC);
    return out.lines().map(line -> (Sale) decoder.decode(line.getBytes(UTF_8))).toList();
  }

  List<String> totals() {
    return each(Sale::totalCost);
  }

  List<String> times() {
    return each(Sale::transactionTimestamp);
  }

  List<String> shops() {
    return each(Sale::shopId);
  }

  List<String> quantities() {
    return each(Sale::amount);
  }

  /** The message. The run must have failed, with no sale printed and no stack trace. */
  String refusal() {
    assertThat(status).as(err).isNotZero();
    assertThat(out).isEmpty();
    assertThat(err).doesNotContain("\tat ");
    return err;
  }

  private List<String> each(Function<Sale, Object> field) {
    return sales().stream().map(field).map(Object::toString).toList();
  }
}
