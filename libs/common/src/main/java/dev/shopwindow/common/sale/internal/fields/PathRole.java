package dev.shopwindow.common.sale.internal.fields;

import dev.shopwindow.common.sale.BadValue;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a path can be to a sale: the names of --field. */
public enum PathRole {
  TIME(Field.TIME),
  SHOP(Field.SHOP),
  PRODUCT(Field.PRODUCT),
  QUANTITY(Field.AMOUNT),
  TOTAL(Field.TOTAL),
  CENTS(Field.TOTAL),
  PRICE(Field.TOTAL),
  CURRENCY(Field.CURRENCY),
  ID(Field.EVENT_ID),
  KEY(Field.KEY),
  VERSION(Field.VERSION);

  /** Stands in where a record does not have the path. */
  public final Field own;

  PathRole(Field own) {
    this.own = own;
  }

  /** Throws {@link BadValue}. */
  public static PathRole named(String name) {
    return Stream.of(values())
        .filter(role -> role.toString().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadValue(
                    name,
                    "is not one of "
                        + Stream.of(values())
                            .map(PathRole::toString)
                            .collect(Collectors.joining(", "))));
  }

  public boolean isMoney() {
    return own == Field.TOTAL;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
