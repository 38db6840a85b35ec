package dev.shopwindow.consumer.dashboard.view;

import dev.shopwindow.consumer.shops.Shops;
import java.util.Locale;
import java.util.regex.Pattern;

/** A shop, and what the page calls it. */
public record ShopLabel(String id, String label) {
  private static final Pattern NUMBER = Pattern.compile("[0-9]+");

  public static ShopLabel of(String id, Shops shops) {
    return new ShopLabel(
        id, shops.nameOf(id).orElseGet(() -> NUMBER.matcher(id).matches() ? "Shop " + id : id));
  }

  boolean matches(String lowerCasePart) {
    return id.toLowerCase(Locale.ROOT).contains(lowerCasePart)
        || label.toLowerCase(Locale.ROOT).contains(lowerCasePart);
  }
}
