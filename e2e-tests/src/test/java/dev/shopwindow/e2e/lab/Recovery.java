package dev.shopwindow.e2e.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Wait;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.awaitility.core.ConditionTimeoutException;

/**
 * What an operator does after a storm: waits for the product, follows the way on that a refusal
 * names, and checks the books.
 */
final class Recovery {
  /** The commands that a refusal may propose, the gentlest first. */
  private static final List<String> WAYS_ON = List.of("archive --rebuild", "reset");

  /** The storm may explain two ends: one within it, and one of a start that it overlapped. */
  private static final int ENDS_WITHOUT_A_WAY_ON = 2;

  private final Site site;
  private final Rig rig;
  private final Till till;
  private final List<String> ends = new ArrayList<>();
  private Books books;
  private Outcome report;
  private boolean damaged;
  private int refusals;

  Recovery(Site site, Till till) {
    this.site = site;
    this.rig = site.rig;
    this.till = till;
  }

  int refusals() {
    return refusals;
  }

  void after(List<Fault> faults) {
    damaged |= faults.stream().anyMatch(Fault::damagesStoredFiles);
    ends.clear();
    Wait.patiently()
        .until(
            () -> {
              site.broker.keepUp();
              return till.isAllAcknowledged() && rig.cluster().answers();
            });
    books = new Books(rig, till.journal());
    try {
      Wait.patiently().until(this::isAllReported);
    } catch (ConditionTimeoutException e) {
      assertThat(report).as("The consumer neither caught up nor refused.").isNotNull();
    }

    books.checkHistory();
    books.checkWindowsAndDays();
    books.checkReport(report);
    // The database trails too, and during a merge another tool may miss a file of the archive.
    Wait.patiently()
        .ignoreExceptionsInstanceOf(SQLException.class)
        .untilAsserted(
            () -> {
              site.sink.keepUp();
              books.checkArchive();
              books.checkTables(site.database);
            });
  }

  /** The archive trails the totals, so a report may lack the newest sales for a moment. */
  private boolean isAllReported() throws IOException {
    report = null;
    Optional<String> lastWords = site.keepUp();
    if (lastWords.isPresent() && !follow(lastWords.get())) {
      ends.add(lastWords.get());
      assertThat(ends)
          .as("the logs of a consumer that names no way on")
          .hasSizeLessThanOrEqualTo(ENDS_WITHOUT_A_WAY_ON);
    }
    if (!site.archiveIsCaughtUp() || !rig.isCaughtUp()) {
      return false;
    }
    report = rig.run("report", "--format=json");
    if (report.status() != 0 && follow(report.err())) {
      return false;
    }
    return books.isAllIn(report);
  }

  /** Returns false if these last words propose no way on. */
  private boolean follow(String lastWords) throws IOException {
    Optional<String> way =
        WAYS_ON.stream().filter(each -> lastWords.contains("shopwindow " + each)).findFirst();
    if (way.isEmpty()) {
      return false;
    }
    List<String> lines = lastWords.lines().toList();
    lines
        .subList(Math.max(0, lines.size() - 6), lines.size())
        .forEach(line -> System.out.println("  | " + line));
    assertThat(damaged).as("a file was damaged, as this refuses to go on:%n%s", lastWords).isTrue();
    assertThat(lastWords).doesNotContain("\tat ");

    Fault.Healing restart = site.consumer.kill();
    books.checkHistory();
    if (way.get().equals("reset")) {
      rig.run("reset", "--yes").assertOk();
      damaged = false;
    } else {
      rig.run(way.get().split(" ", -1)).assertOk();
    }
    restart.heal();
    refusals++;
    return true;
  }
}
