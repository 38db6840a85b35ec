package dev.shopwindow.common.sale.internal.envelope;

import dev.shopwindow.common.sale.internal.fields.Finding;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A way in which another program wraps its data. One may be inside another. */
interface Envelope {
  /** The members that it looks at. */
  Set<String> names();

  /** An object with none of these members is no such envelope. */
  Set<String> marks();

  /** Whether an object with Shopwindow's own totalCost can be one. */
  default boolean mayBeASale() {
    return false;
  }

  /** What is in it, or nothing if this is no such envelope. {@code inside} reads what it wraps. */
  Optional<List<Finding>> open(
      Members members, Payload payload, Function<Payload, List<Finding>> inside);
}
