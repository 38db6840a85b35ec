package dev.shopwindow.consumer.inspect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shopwindow.common.sale.internal.fields.PathRole;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A path that may have a sale's money, and as what. */
record MoneyGuess(PathRole role, Leaf leaf, int rank) {
  private static final Pattern SIDE_SUM =
      Pattern.compile(
          "(?i)tax(?!ed)|vat(?![a-z])|discount|shipping|fee|tip(?![a-z])|refund|change|balance");
  private static final List<PathRole> ROLES =
      List.of(PathRole.CENTS, PathRole.TOTAL, PathRole.PRICE);
  private static final String AMOUNT = "amount";

  /**
   * The best first. An order's own total comes before its lines, since it has the tax and the
   * discounts.
   */
  static List<MoneyGuess> allIn(List<Leaf> leaves) {
    return leaves.stream()
        .filter(
            leaf ->
                leaf.all(MoneyGuess::mayBeMoney)
                    && !SIDE_SUM.matcher(leaf.path().replaceAll("(?i)incl.?(tax|vat)", "")).find())
        .flatMap(leaf -> of(leaf).stream())
        .sorted(
            Comparator.comparingInt((MoneyGuess each) -> each.leaf().list().length())
                .thenComparingInt(each -> each.leaf().depth())
                .thenComparingInt(MoneyGuess::rank))
        .toList();
  }

  private static boolean mayBeMoney(JsonNode value) {
    return value.isNumber()
        || value.isTextual()
        || value.has("scale")
        || value.has("$numberDecimal");
  }

  /** By the longer of its keys that is known: price.amount is a price. */
  private static Optional<MoneyGuess> of(Leaf leaf) {
    List<String> names = ROLES.stream().flatMap(role -> UsualNames.of(role).stream()).toList();
    for (int key = leaf.keys().size() - 1; key >= 0; key--) {
      String name = leaf.keys().get(key);
      for (PathRole role : ROLES) {
        if (UsualNames.of(role).contains(name)) {
          boolean mayBeACount = name.equals(AMOUNT) && leaf.isWhole();
          // Payment services give an amount in the smallest coin.
          boolean cents = role == PathRole.TOTAL && leaf.isWhole() && name.contains(AMOUNT);
          return Optional.of(
              new MoneyGuess(
                  cents ? PathRole.CENTS : role,
                  leaf,
                  mayBeACount ? names.size() : names.indexOf(name)));
        }
      }
    }
    return Optional.empty();
  }

  Optional<String> doubt() {
    if (!leaf.isWhole()
        || leaf.keys().stream()
            .anyMatch(
                key -> key.equals("totalcost") || UsualNames.of(PathRole.CENTS).contains(key))) {
      return Optional.empty();
    }
    String other =
        switch (role) {
          case CENTS -> "whole euros or dollars, give --field total=" + leaf.path();
          case PRICE -> "cents, give the path of a line's whole sum as --field cents=PATH";
          default -> "cents, give --field cents=" + leaf.path();
        };
    return Optional.of(
        "Check the money: %s has whole numbers only. If those are %s in its place."
            .formatted(leaf.path(), other));
  }
}
