package dev.shopwindow.producer.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.Program;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.producer.file.internal.options.FileOptions;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the reader made of some input, given the options of {@code replay --dry-run}. */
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
        new Program(List.of(Print.class))
            .run(
                new Terminal(in, new PrintWriter(out), new PrintWriter(err), false, stop),
                environment,
                Stream.concat(Stream.of("print"), Stream.of(arguments)).toArray(String[]::new));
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

  /** The money of all sales, whatever their currency. */
  BigDecimal sum() {
    return sales().stream().map(Sale::totalCost).reduce(BigDecimal.ZERO, BigDecimal::add);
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

  /**
   * Prints the sales and the summary. The command itself is the producer's, and is tested there.
   */
  @Command(name = "print")
  public static final class Print implements Runnable {
    private final Terminal terminal;
    @Parameters private List<Path> files;
    @Mixin private FileOptions options;

    @Option(names = "--zone", defaultValue = "UTC")
    private ZoneId zone;

    public Print(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public void run() {
      try (SalesFiles sales = options.read(files, zone, terminal)) {
        sales.inTimeOrder(
            sale -> {
              terminal.out().println(new String(SaleEncoder.encode(sale), UTF_8));
              return true;
            });
        terminal.err().println(sales.books().summary(zone));
      }
    }
  }
}
