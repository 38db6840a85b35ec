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

  /** A record that holds no sale, a sale from the future, or a duplicate. */
  record Rejected(RejectedRecord rejected) implements Verdict {}

  static Verdict late(DecodedRecord decoded, List<Window> missed) {
    return new Late(LateSale.at(decoded.place(), decoded.sale(), missed), decoded.place());
  }

  static Verdict rejected(DecodedRecord decoded, Rejection rejection) {
    return new Rejected(RejectedRecord.of(decoded.place(), rejection, decoded.item()));
  }

  static Verdict duplicate(DecodedRecord decoded) {
    Sale sale = decoded.sale();
    String detail =
        "shop %s has sent the sale %s before"
            .formatted(
                Printable.cut(sale.shopId(), 40), Printable.quoted(requireNonNull(sale.eventId())));
    return rejected(decoded, new Rejection(Rejection.Reason.DUPLICATE, detail));
  }
}
