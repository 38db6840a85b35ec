package dev.shopwindow.consumer.inspect;

import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.common.sale.Sale;
import java.util.List;
import java.util.stream.Stream;

/** The best mapping that was found for a sample, and what its user should check. */
record Advice(FieldMapping mapping, List<String> doubts) {
  /** Other paths than the given ones are proposed only if they read more of the records. */
  static Advice on(RecordSample sample, FieldMapping given) {
    Advice kept = ChangeProposal.of(sample, given);
    long readable = sample.readableWith(kept.mapping);
    if (readable == sample.records().size()) {
      return kept;
    }
    Proposal paths = Proposal.of(sample, given);
    if (paths.isEmpty()) {
      return kept;
    }
    Advice other =
        ChangeProposal.of(sample, paths.mapping()).after(paths.doubts()).withAShopForAll(sample);
    if (sample.readableWith(other.mapping) > readable) {
      return other;
    }
    boolean readsASale =
        sample.readWith(kept.mapping).stream().anyMatch(read -> read.reading() instanceof Sale);
    return readsASale ? kept : new Advice(given, paths.doubts());
  }

  private Advice after(List<String> earlier) {
    return new Advice(mapping, Stream.concat(earlier.stream(), doubts.stream()).toList());
  }

  /** For the orders of a web shop, say, among those that name a location. */
  private Advice withAShopForAll(RecordSample sample) {
    var withOne =
        new FieldMapping(
            mapping.fields(), mapping.timeFormat(), mapping.filters(), Proposal.DEFAULT_SHOP);
    if (mapping.defaultShop() != null
        || sample.readableWith(withOne) <= sample.readableWith(mapping)) {
      return this;
    }
    return new Advice(
            withOne,
            List.of("Check the shop: some records name none, so they get that of --default-shop."))
        .after(doubts);
  }
}
