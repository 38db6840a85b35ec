package dev.shopwindow.consumer.dashboard.view;

import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.dashboard.http.QueryString;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a viewer has chosen on the page.
 *
 * @param windows how many to show, or absent for as many as suit the data
 * @param shop the one shop to draw, or absent for all
 * @param find a part of the id or name of the shops to list
 * @param currency the one to draw, or absent for that with the most sales
 */
public record Choice(
    @Nullable Integer windows,
    @Nullable String shop,
    String find,
    boolean quietOnly,
    @Nullable String currency) {
  /**
   * @deprecated Use the canonical constructor, which also takes the currency.
   */
  @Deprecated
  public Choice(@Nullable Integer windows, @Nullable String shop, String find, boolean quietOnly) {
    this(windows, shop, find, quietOnly, null);
  }

  public static Choice of(QueryString query) {
    query.allowOnly("windows", "shop", "find", "quiet", "currency");
    return new Choice(
        query.count("windows", VisibleWindows.MAX_WINDOWS).orElse(null),
        query.text("shop").orElse(null),
        query.text("find").orElse("").strip().toLowerCase(Locale.ROOT),
        query.text("quiet").isPresent(),
        query.text("currency").orElse(null));
  }

  boolean draws(Total total) {
    return drawsShop(total.shopId());
  }

  public boolean drawsShop(String id) {
    return shop == null || shop.equals(id);
  }
}
