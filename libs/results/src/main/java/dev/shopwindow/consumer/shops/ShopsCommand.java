package dev.shopwindow.consumer.shops;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.internal.DataFolderOption;
import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.common.text.Table;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code shopwindow shops}. */
@Command(name = "shops", description = "Check the shops file, and print it as it is understood.")
public final class ShopsCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private ShopsOption file;
  @Mixin private DataFolderOption dataDir;

  public ShopsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Shops shops = new ShopsFile(file.pathFor(dataDir::path)).read();
    Table table =
        new Table(
            withFirst("id", shops.columns()).stream().map(Printable::of).map(Table::left).toList());
    shops.rows().entrySet().stream()
        .sorted(Map.Entry.comparingByKey(Ids.ORDER))
        .forEach(shop -> table.add(withFirst(shop.getKey(), shop.getValue())));
    table.lines().forEach(terminal.out()::println);
    ShopCalendars.of(
        shops, new BusinessCalendar(ZoneOffset.UTC, LocalTime.MIDNIGHT), terminal::say);
  }

  private static List<String> withFirst(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }
}
