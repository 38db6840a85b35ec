package dev.shopwindow.common.command.internal;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.sale.BadValue;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.common.sale.internal.fields.FieldPaths;
import dev.shopwindow.common.sale.internal.fields.PathRole;
import dev.shopwindow.common.sale.internal.time.TimeFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make up a {@link FieldMapping}. */
public final class MappingOptions {
  /** A name may hold a comma or a space, so only one before NAME= ends a path. */
  private static final Pattern NEXT = Pattern.compile("[,\\s]+(?=\\w+=)");

  private static final Pattern NEXT_FILTER = Pattern.compile("[,;\\s]+(?=[^,;\\s=]+=)");

  @Option(
      names = "--field",
      paramLabel = "NAME=PATH",
      description =
          "Where records have the time, shop, product, quantity, total, cents, price, currency, id, key or version. Repeat it, or list several: time=created,shop=store.id. `inspect` proposes them.")
  private @Nullable List<String> fields;

  @Option(
      names = "--time-format",
      paramLabel = "PATTERN",
      description = "How times are written, if they do not show it: 'dd/MM/yyyy HH:mm'.")
  private @Nullable String timeFormat;

  @Option(
      names = "--filter",
      paramLabel = "PATH=A,B",
      description =
          "Count only the records that have one of these values there, or with != none of them. It may be repeated.")
  private @Nullable List<String> filters;

  @Option(
      names = "--default-shop",
      paramLabel = "ID",
      description = "The shop of the records that name none.")
  private @Nullable String defaultShop;

  public FieldMapping mapping() {
    Map<String, String> paths = new HashMap<>();
    String pattern = timeFormat == null || timeFormat.isBlank() ? null : timeFormat;
    check(
        "--field",
        () -> {
          Objects.requireNonNullElse(fields, List.<String>of()).stream()
              .flatMap(NEXT::splitAsStream)
              .filter(each -> !each.isBlank())
              .forEach(each -> add(each, paths));
          return new FieldPaths(paths, List.of());
        });
    if (pattern != null) {
      check("--time-format", () -> new TimeFormat(pattern));
    }
    List<String> conditions =
        Objects.requireNonNullElse(filters, List.<String>of()).stream()
            .flatMap(MappingOptions::splitFilters)
            .toList();
    check("--filter", () -> new FieldPaths(paths, conditions));
    String shop = defaultShop == null || defaultShop.isBlank() ? null : defaultShop;
    if (shop != null) {
      check("--default-shop", () -> Ids.checked(shop));
    }
    return new FieldMapping(paths, pattern, conditions, shop);
  }

  /** One variable can hold several filters. Each ends where the next PATH= or PATH!= begins. */
  private static Stream<String> splitFilters(String text) {
    Matcher next = NEXT_FILTER.matcher(text);
    return (text.contains("=") && next.find(text.indexOf('='))
            ? Stream.concat(
                Stream.of(text.substring(0, next.start())),
                splitFilters(text.substring(next.end())))
            : Stream.of(text))
        .map(String::strip)
        .filter(each -> !each.isEmpty());
  }

  private static void check(String option, Supplier<Object> compile) {
    try {
      var unused = compile.get();
    } catch (BadValue e) {
      throw Failure.usage(option + " " + e.getMessage() + ".");
    }
  }

  private static void add(String field, Map<String, String> paths) {
    String[] sides = field.split("=", 2);
    if (sides.length < 2) {
      throw new BadValue(field, "is not NAME=PATH, such as shop=store.id");
    }
    if (paths.put(PathRole.named(sides[0]).toString(), sides[1].strip()) != null) {
      throw new BadValue(sides[0], "is given twice");
    }
  }
}
