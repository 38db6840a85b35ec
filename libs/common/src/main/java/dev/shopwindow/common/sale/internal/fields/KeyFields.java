package dev.shopwindow.common.sale.internal.fields;

import dev.shopwindow.common.sale.BadValue;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.common.sale.SaleKey;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a sale's key and version, each at its path or else under Shopwindow's own name. */
record KeyFields(SaleRules rules, Scope scope) {
  private static final Pattern ZEROS = Pattern.compile("0(\\+0)++");

  /** A value that cannot be read. Its message is the detail of the rejection. */
  static final class Unreadable extends RuntimeException {
    Unreadable(String name, String problem) {
      super(name + " " + problem, null, false, false);
    }
  }

  /** Returns null if there is no key, and throws {@link Unreadable}. */
  @Nullable SaleKey read(int position) {
    String name = read(PathRole.KEY, KeyFields::nameOf);
    return name == null
        ? null
        : new SaleKey(name, read(PathRole.VERSION, this::versionOf), position);
  }

  /**
   * For the old row of a delete, which has the version of the state that it ends. Debezium fills
   * the columns outside the primary key with zeros, so joined zeros are no key.
   */
  @Nullable SaleKey withoutVersion(int position) {
    String name = read(PathRole.KEY, KeyFields::nameOf);
    return name == null || ZEROS.matcher(name).matches() ? null : new SaleKey(name, null, position);
  }

  private <T> @Nullable T read(PathRole role, Function<List<Value>, T> meaning) {
    FieldPaths.Path path = rules.paths().of(role);
    if (path != null) {
      List<Value> parts = new ArrayList<>(path.slots().size());
      for (int slot : path.slots()) {
        parts.add(scope.get(slot));
      }
      if (parts.isEmpty()) {
        return null;
      }
      if (parts.stream().noneMatch(KeyFields::isLeftOut)) {
        return read(path.text(), parts, meaning);
      }
    }
    Value own = scope.get(Scope.slotOf(role.own));
    return isLeftOut(own) ? null : read(role.own.jsonName, List.of(own), meaning);
  }

  private static <T> T read(String name, List<Value> parts, Function<List<Value>, T> meaning) {
    try {
      for (Value part : parts) {
        if (part.kind() == Value.Kind.TWICE) {
          throw new Unreadable(name, "is given twice");
        }
        if (!part.isScalar()) {
          throw new BadValue(part.text(), "is neither a number nor text");
        }
      }
      return meaning.apply(parts);
    } catch (BadValue e) {
      throw new Unreadable(name, String.valueOf(e.getMessage()));
    }
  }

  private static boolean isLeftOut(Value value) {
    return value.isNull() || (value.kind() == Value.Kind.TEXT && value.text().isBlank());
  }

  private static String nameOf(List<Value> parts) {
    List<String> texts = new ArrayList<>(parts.size());
    for (Value part : parts) {
      texts.add(part.kind() == Value.Kind.NUMBER ? Ids.ofNumber(part.text()) : part.text());
    }
    return SaleKey.join(texts);
  }

  private BigDecimal versionOf(List<Value> parts) {
    String text =
        parts.size() == 1
            ? parts.get(0).text()
            : parts.stream().map(part -> part.text()).collect(Collectors.joining(" "));
    try {
      if (Decimals.isNumber(text)) {
        return BigDecimal.valueOf(Decimals.parse(text).longValueExact());
      }
    } catch (ArithmeticException notWhole) {
      // It may still be a time with a fraction of a second.
    }
    try {
      return SaleKey.versionAt(rules.time(text));
    } catch (BadValue e) {
      throw new BadValue(text, "is not a whole number of up to 18 digits, or a time");
    }
  }
}
