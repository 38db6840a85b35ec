package dev.shopwindow.common.sale.internal.fields;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values found in one object, or in one line of it. A line sees those of its order too. */
public final class Scope {
  private final @Nullable Value[] values;
  private final @Nullable Scope order;
  private List<Scope> lines = List.of();
  private boolean hasList;

  Scope(int slots) {
    this(slots, null);
  }

  private Scope(int slots, @Nullable Scope order) {
    this.values = new Value[slots];
    this.order = order;
  }

  @SuppressWarnings("EnumOrdinal")
  static int slotOf(Field own) {
    return own.ordinal();
  }

  void put(int slot, Value value) {
    values[slot] = values[slot] == null ? value : Value.TWICE;
  }

  /** Under a path and under one of Shopwindow's own names. Either is -1 if it does not apply. */
  void put(int slot, int ownSlot, Value value) {
    if (slot >= 0) {
      put(slot, value);
    }
    if (ownSlot >= 0) {
      put(ownSlot, value);
    }
  }

  /** Takes the other's values where it has none itself. */
  void fillFrom(Scope other) {
    for (int slot = 0; slot < values.length; slot++) {
      if (here(slot).isNull()) {
        values[slot] = other.values[slot];
      }
    }
  }

  Value get(int slot) {
    Value here = here(slot);
    return here.isNull() && order != null ? order.get(slot) : here;
  }

  /** Without a look at its order. */
  Value here(int slot) {
    return Objects.requireNonNullElse(values[slot], Value.NULL);
  }

  /** Then it is no envelope, whatever else it has. */
  public boolean hasOwnTotal() {
    return !here(slotOf(Field.TOTAL)).isNull();
  }

  void noteList() {
    hasList = true;
  }

  /** Whether it is an order whose list of lines is there, and empty. */
  boolean isEmptyOrder() {
    return hasList && lines.isEmpty() && !hasOwnTotal();
  }

  boolean isLine() {
    return order != null;
  }

  Scope newLine() {
    Scope line = new Scope(values.length, this);
    lines = lines.isEmpty() ? new ArrayList<>() : lines;
    lines.add(line);
    return line;
  }

  /** Each that stands for one sale: its lines, or else itself. */
  List<Scope> sales() {
    return lines.isEmpty()
        ? List.of(this)
        : lines.stream().flatMap(line -> line.sales().stream()).toList();
  }
}
