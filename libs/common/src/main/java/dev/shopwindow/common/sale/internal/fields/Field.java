package dev.shopwindow.common.sale.internal.fields;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a sale in JSON. */
public enum Field {
  TIME("transactionTimestamp"),
  SHOP("shopId"),
  PRODUCT("productId"),
  AMOUNT("amount"),
  TOTAL("totalCost"),
  EVENT_ID("eventId"),
  CURRENCY("currency"),
  QUANTITY("quantity"),
  KEY("saleKey"),
  VERSION("saleVersion"),
  RETRACTION("retraction");

  /** The list in which an order of Shopwindow's own has its lines. */
  public static final String LINES = "saleLines";

  private static final Map<String, Field> BY_NAME = new HashMap<>();

  static {
    for (Field field : values()) {
      BY_NAME.put(field.jsonName, field);
      BY_NAME.put(fold(field.jsonName), field);
    }
  }

  public final String jsonName;

  Field(String jsonName) {
    this.jsonName = jsonName;
  }

  /** The field of this name, in any letter case and with any separators: total_cost, ShopID. */
  public static @Nullable Field named(String name) {
    Field exact = BY_NAME.get(name);
    return exact != null ? exact : BY_NAME.get(fold(name));
  }

  private static String fold(String name) {
    return name.replace("_", "").replace("-", "").replace(" ", "").toLowerCase(Locale.ROOT);
  }
}
