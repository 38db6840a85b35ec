package dev.shopwindow.consumer.pipeline.internal;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.shard.internal.Fingerprint;
import java.util.List;
import java.util.Optional;

/** What becomes of one input record, or of each sale in it. */
public sealed interface Verdict {
  /** A sale whose windows are all open. */
  record Counted(Sale sale, Place place) implements Verdict {}

  /** A sale of which the watermark has closed one window or more. */
  record Late(LateSale late, Place place) implements Verdict {}

  /** A sale with an id, which is counted or late unless it turns out to be a duplicate. */
  record Provisional(DecodedRecord decoded, Fingerprint fingerprint, boolean late)
      implements Verdict {
    Sale sale() {
      return decoded.sale();
    }

    long arrival() {
      return decoded.record().timestamp();
    }
  }

  /** A line of a keyed state, or a removal. Only its key's shard knows whether it counts. */
  record Keyed(DecodedRecord decoded, boolean late) implements Verdict {
    /** A removal has none. */
    Optional<Sale> sale() {
      return decoded.item().isRemoval() ? Optional.empty() : Optional.of(decoded.sale());
    }
  }

  /** A record that holds no sale, a sale from the future, or a duplicate. */
  record Rejected(RejectedRecord rejected) implements Verdict {}

  static Verdict late(DecodedRecord decoded, List<Window> missed) {
    return new Late(LateSale.at(decoded.place(), decoded.sale(), missed), decoded.place());
  }

  static Verdict rejected(DecodedRecord decoded, Rejection rejection) {
    return new Rejected(RejectedRecord.of(decoded.place(), rejection, decoded.item()));
  }

  static Verdict outdated(DecodedRecord decoded) {
    String detail =
        "the sale %s has had a newer state".formatted(Printable.quoted(decoded.key().name()));
    return rejected(decoded, new Rejection(Rejection.Reason.OUTDATED, detail));
  }

  /** For a removal that takes nothing back. */
  static Verdict filtered(DecodedRecord decoded) {
    return rejected(decoded, (Rejection) decoded.item().reading());
  }

  static Verdict duplicate(DecodedRecord decoded) {
    if (decoded.item().key() != null) {
      String detail =
          "the sale %s is already counted in this state"
              .formatted(Printable.quoted(decoded.key().name()));
      return rejected(decoded, new Rejection(Rejection.Reason.DUPLICATE, detail));
    }
    Sale sale = decoded.sale();
    String detail =
        "shop %s has sent the sale %s before"
            .formatted(
                Printable.cut(sale.shopId(), 40), Printable.quoted(requireNonNull(sale.eventId())));
    return rejected(decoded, new Rejection(Rejection.Reason.DUPLICATE, detail));
  }
}
