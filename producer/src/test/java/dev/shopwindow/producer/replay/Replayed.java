package dev.shopwindow.producer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.Program;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.producer.ProducerMain;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** What {@code replay --dry-run} printed for a file on standard input. */
record Replayed(int status, String out, String err) {
  static Replayed of(String file, String... options) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.concat(Stream.of("replay", "--dry-run", "-"), Stream.of(options))
            .toArray(String[]::new);
    int status =
        new Program(ProducerMain.COMMANDS).run(terminal(file, out, err), Map.of(), arguments);
    return new Replayed(status, out.toString(), err.toString());
  }

  static Terminal terminal(String input, Writer out, Writer err) {
    var in = new ByteArrayInputStream(input.getBytes(UTF_8));
    return new Terminal(in, new PrintWriter(out), new PrintWriter(err), false, new StopSignal());
  }

  static ConsumerRecord<byte[], byte[]> record(String value) {
    return new ConsumerRecord<>("sales", 0, 0, null, value.getBytes(UTF_8));
  }

  /** Each record as the consumer reads it: "1+7: 10.00 3.00", with a dash for no key. */
  List<String> records() {
    assertThat(status).as(err).isZero();
    return out.lines()
        .map(Replayed::itemsOf)
        .map(
            items ->
                (items.get(0).key() == null ? "-" : items.get(0).key().name())
                    + ":"
                    + items.stream()
                        .map(
                            item ->
                                item.isRemoval() ? "" : " " + ((Sale) item.reading()).totalCost())
                        .collect(Collectors.joining()))
        .toList();
  }

  static List<Item> itemsOf(String record) {
    return new SaleDecoder(ZoneOffset.UTC).decodeAll(record(record));
  }
}
