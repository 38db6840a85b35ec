package dev.shopwindow.common.sale.internal.fields;

import dev.shopwindow.common.sale.BadValue;
import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.Timestamps;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes a sale of the values that were found for it. Each is at its path, or else under
 * Shopwindow's own name.
 */
final class SaleFields {
  private static final List<PathRole> MONEY =
      List.of(PathRole.TOTAL, PathRole.CENTS, PathRole.PRICE);
  private static final Pattern BASE64 = Pattern.compile("(?=.*=|A)([A-Za-z0-9+/=]{4}){1,8}");

  /** A value, with the name under which it was found or missed. */
  private record Found(PathRole role, String name, Value value) {}

  private final SaleRules rules;
  private final Scope scope;
  private String reading = "";

  SaleFields(SaleRules rules, Scope scope) {
    this.rules = rules;
    this.scope = scope;
  }

  Reading toReading(@Nullable String otherTime, int position) {
    Found time = find(PathRole.TIME);
    if (time.value().isNull() && otherTime != null) {
      time = new Found(PathRole.TIME, "the event's time", Value.text(otherTime));
    }
    Found shop = findShop();
    Found money = findMoney();
    Found missing = time.value().isNull() ? time : shop.value().isNull() ? shop : money;
    if (missing.value().isNull()) {
      return new Rejection(Rejection.Reason.MISSING_FIELD, missing.name() + " is missing");
    }
    try {
      Instant soldAt = Timestamps.checked(rules.time(text(time)));
      String shopId = id(shop);
      String product = optionalId(find(PathRole.PRODUCT));
      Found units = findQuantity(money);
      BigDecimal quantity = isLeftOut(units) ? BigDecimal.ONE : decimal(units);
      Found code = find(PathRole.CURRENCY);
      String currency = isLeftOut(code) ? null : Currencies.checked(text(code));
      BigDecimal total = total(money, quantity, currency);
      return new Sale(soldAt, shopId, product, quantity, total, currency, eventId(position));
    } catch (BadValue e) {
      return new Rejection(Rejection.Reason.BAD_FIELD, reading + " " + e.getMessage());
    } catch (GivenTwice e) {
      return new Rejection(Rejection.Reason.BAD_FIELD, reading + " is given twice");
    }
  }

  private Found findShop() {
    Found shop = find(PathRole.SHOP);
    String usual = rules.defaultShop();
    return usual != null
            && (shop.value().isNull() || (shop.value().isScalar() && shop.value().text().isBlank()))
        ? new Found(PathRole.SHOP, "--default-shop", Value.text(usual))
        : shop;
  }

  private Found find(PathRole role) {
    FieldPaths.Path path = rules.paths().of(role);
    if (path == null) {
      return own(role, role.own);
    }
    Found mapped = at(role, path);
    return !mapped.value().isNull()
            || path.slots().isEmpty()
            || own(role, role.own).value().isNull()
        ? mapped
        : own(role, role.own);
  }

  /** An order's total and quantity are not those of each of its lines. */
  private Found own(PathRole role, Field field) {
    int slot = Scope.slotOf(field);
    return new Found(
        role,
        field.jsonName,
        role.isMoney() || role == PathRole.QUANTITY ? scope.here(slot) : scope.get(slot));
  }

  private Found at(PathRole role, FieldPaths.Path path) {
    Value joined = Value.NULL;
    for (int slot : path.slots()) {
      Value part = scope.get(slot);
      if (!part.isScalar()) {
        return new Found(role, path.text(), part);
      }
      joined =
          joined.isNull()
              ? part
              : Value.text(joined.text() + (role == PathRole.TIME ? " " : "+") + part.text());
    }
    return new Found(role, path.text(), joined);
  }

  private Found findMoney() {
    Found own = own(PathRole.TOTAL, Field.TOTAL);
    boolean isOurs = !own.value().isNull() && !own(PathRole.TIME, Field.TIME).value().isNull();
    Found missed = own;
    for (PathRole role : MONEY) {
      FieldPaths.Path path = rules.paths().of(role);
      if (path != null && !(isOurs && rules.paths().isInAmount(role))) {
        missed = at(role, path);
        if (!missed.value().isNull()) {
          return missed;
        }
      }
    }
    return own.value().isNull() ? missed : own;
  }

  /** Beside money of another name, an "amount" is more often money too than the quantity. */
  private Found findQuantity(Found money) {
    FieldPaths.Path path = rules.paths().of(PathRole.QUANTITY);
    if (path != null && (path.slots().isEmpty() || !at(PathRole.QUANTITY, path).value().isNull())) {
      return at(PathRole.QUANTITY, path);
    }
    Found amount = own(PathRole.QUANTITY, Field.AMOUNT);
    Found quantity = own(PathRole.QUANTITY, Field.QUANTITY);
    if (money.name().equals(Field.TOTAL.jsonName)) {
      return isLeftOut(amount) ? quantity : amount;
    }
    boolean distrusted =
        rules.paths().isInAmount(money.role()) || (path != null && money.role() == PathRole.PRICE);
    return distrusted || !isLeftOut(quantity) ? quantity : amount;
  }

  private BigDecimal total(Found money, BigDecimal quantity, @Nullable String currency) {
    BigDecimal written = decimal(money);
    return Decimals.checked(
        switch (money.role()) {
          case CENTS -> written.scaleByPowerOfTen(-Currencies.digitsOf(currency));
          case PRICE -> written.multiply(quantity);
          default -> written;
        });
  }

  /** A line has its order's id and its own position. */
  private @Nullable String eventId(int position) {
    String id = optionalId(find(PathRole.ID));
    FieldPaths.Path path = rules.paths().of(PathRole.ID);
    boolean isOfTheLine =
        path == null ? !scope.here(Scope.slotOf(Field.EVENT_ID)).isNull() : path.isInALine();
    return id == null || !scope.isLine() || isOfTheLine ? id : Ids.checked(id + "#" + position);
  }

  private @Nullable String optionalId(Found found) {
    return isLeftOut(found) ? null : id(found);
  }

  private String id(Found found) {
    String text = text(found);
    return Ids.checked(found.value().kind() == Value.Kind.NUMBER ? Ids.ofNumber(text) : text);
  }

  /** Checks the size but keeps the decimals, so that price x quantity is rounded only once. */
  private BigDecimal decimal(Found found) {
    String text = text(found);
    if (found.value().kind() == Value.Kind.TEXT
        && !Decimals.isNumber(text)
        && BASE64.matcher(text).matches()) {
      throw new BadValue(
          text,
          "is not a number. Kafka Connect's Base64 needs schemas.enable=true, or Debezium's decimal.handling.mode=string");
    }
    BigDecimal exact = Decimals.parse(text);
    BigDecimal rounded = Decimals.checked(exact);
    return exact.signum() == 0 || exact.scale() > RecordLimits.NAME_OR_NUMBER ? rounded : exact;
  }

  private boolean isLeftOut(Found optional) {
    return optional.value().isNull() || text(optional).isBlank();
  }

  private String text(Found found) {
    reading = found.name();
    if (found.value().kind() == Value.Kind.TWICE) {
      throw new GivenTwice();
    }
    if (!found.value().isScalar()) {
      throw new BadValue(found.value().text(), "is neither a number nor text");
    }
    return found.value().text();
  }

  private static final class GivenTwice extends RuntimeException {
    GivenTwice() {
      super(null, null, false, false);
    }
  }
}
