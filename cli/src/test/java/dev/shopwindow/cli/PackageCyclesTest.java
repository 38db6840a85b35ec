package dev.shopwindow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Packages depend on each other in one direction, except where a released class cannot move. */
class PackageCyclesTest {
  /** The dependencies that close a cycle, and that only a change to a released class would end. */
  private static final List<Exemption> FORCED =
      List.of(
          // The decoder was released beside Sale, Rejection and BadValue, which its parts make.
          allow("common.sale.SaleDecoder", "common.sale.internal.envelope"),
          allow("common.sale.SaleDecoder", "common.sale.internal.fields"),
          allow("common.sale.SaleDecoder", "common.sale.internal.legacy"),
          // So were these three, which share the names of the fields and the spellings of times
          // with those parts.
          allow("common.sale.SaleEncoder", "common.sale.internal.fields.Field"),
          allow("common.sale.FieldMapping", "common.sale.internal.fields.PathRole"),
          allow("common.sale.Timestamps", "common.sale.internal.time"),

          // These were released beside Cluster, Connection and Topics. Each uses a class that needs
          // one of those, and that other modules use too.
          allow("common.kafka.TopicReader", "common.kafka.internal.Offsets"),
          allow("common.kafka.TopicReader", "common.kafka.internal.RangePoller"),
          allow("common.kafka.TopicSetup", "common.kafka.internal.InputSettings"),
          allow("common.kafka.KafkaOptions", "common.kafka.internal.TopicOption"),

          // The commands were released beside Listing, which Columns builds for them and for
          // reports.
          allow("consumer.read.DaysCommand", "consumer.read.internal.Columns"),
          allow("consumer.read.LateCommand", "consumer.read.internal.Columns"),
          allow("consumer.read.RejectedCommand", "consumer.read.internal.Columns"),
          allow("consumer.read.TotalsCommand", "consumer.read.internal.Columns"),

          // Role was released beside Head, which needs rows and the vocabulary to find a header.
          allow("producer.file.internal.vocabulary", "producer.file.columns.Role"),
          allow("producer.file.internal.exports", "producer.file.columns.Role"),
          allow("producer.file.rows.JsonWrapper", "producer.file.columns.Role"),
          // Mapper is a deprecated shim for Layout, and was released beside the Mapping that Layout
          // makes.
          allow("producer.file.columns.Mapper", "producer.file.internal.layout.Layout"),
          // Manifest was released beside DataFolder, whose StoredState holds the archive.
          allow("consumer.store.internal.archive", "consumer.store.Manifest"),

          // Intake is a deprecated shim for the first stages, and was released beside the Tally and
          // the BatchLimits that they use.
          allow("consumer.intake.Intake", "consumer.pipeline.internal"));

  private static final Set<Use> USES =
      ProductClasses.ALL.stream()
          .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
          .filter(each -> ProductClasses.isOurs(each.getTargetClass().getBaseComponentType()))
          .map(
              each ->
                  new Use(
                      ProductClasses.nameOf(each.getOriginClass()),
                      ProductClasses.nameOf(each.getTargetClass().getBaseComponentType())))
          .filter(use -> !packageOf(use.from()).equals(packageOf(use.to())))
          .collect(Collectors.toSet());

  /** For each package, the packages that it uses without an exemption. */
  private static final Map<String, Set<String>> GRAPH =
      USES.stream()
          .filter(use -> !isExempt(use))
          .collect(
              Collectors.groupingBy(
                  use -> packageOf(use.from()),
                  Collectors.mapping(use -> packageOf(use.to()), Collectors.toSet())));

  /** One class depends on another, in another package. */
  private record Use(String from, String to) {}

  /** Each side is a class, or a package for all of its classes. */
  private record Exemption(String from, String to) {
    boolean covers(Use use) {
      return names(from, use.from()) && names(to, use.to());
    }

    private static boolean names(String side, String type) {
      return side.equals(type) || side.equals(packageOf(type));
    }
  }

  @Test
  void noOtherDependencyClosesACycle() {
    assertThat(GRAPH).isNotEmpty();
    assertThat(
            USES.stream()
                .filter(use -> !isExempt(use) && closesACycle(use))
                .map(use -> "%n%s uses %s".formatted(use.from(), use.to()))
                .sorted())
        .as("the dependencies on a cycle of packages")
        .isEmpty();
  }

  @Test
  void eachExemptionIsStillNeeded() {
    assertThat(FORCED)
        .filteredOn(
            exemption ->
                USES.stream().filter(exemption::covers).noneMatch(PackageCyclesTest::closesACycle))
        .as("the exemptions that close no cycle, and are to be removed")
        .isEmpty();
  }

  private static boolean isExempt(Use use) {
    return FORCED.stream().anyMatch(exemption -> exemption.covers(use));
  }

  private static boolean closesACycle(Use use) {
    Set<String> reached = new HashSet<>();
    Deque<String> next = new ArrayDeque<>(List.of(packageOf(use.to())));
    while (!next.isEmpty()) {
      GRAPH.getOrDefault(next.pop(), Set.of()).stream().filter(reached::add).forEach(next::add);
    }
    return reached.contains(packageOf(use.from()));
  }

  private static Exemption allow(String from, String to) {
    return new Exemption(from, to);
  }

  private static String packageOf(String type) {
    return type.substring(0, type.lastIndexOf('.'));
  }
}
