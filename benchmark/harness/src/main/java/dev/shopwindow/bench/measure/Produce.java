package dev.shopwindow.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.bench.kafka.Sender;
import dev.shopwindow.bench.kafka.Tail;
import dev.shopwindow.bench.process.Child;
import dev.shopwindow.bench.process.Outcome;
import dev.shopwindow.bench.report.Report;
import dev.shopwindow.bench.report.Unit;
import dev.shopwindow.bench.sales.Sales;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Figures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** {@code produce} with no rate limit, against Kafka's own producer test on the same records. */
final class Produce {
  private static final String TOPIC = "bench_produce";
  private static final String OURS = "`produce --rate 0`";
  private static final String KAFKAS = "Kafka's `ProducerPerformance`";
  private static final int PAYLOADS = 50_000;

  private final Lab lab;
  private final Report report;
  private final long count;
  private final Rounds<Outcome> rounds = new Rounds<>();

  Produce(Lab lab, Report report) {
    this.lab = lab;
    this.report = report;
    this.count = lab.plan().sales() / 4;
  }

  void measure() {
    rounds.enter(OURS, () -> send(this::startOurs));
    rounds.enter(KAFKAS, this::sendTheSameWithKafkasTest);
    rounds.run(lab.plan().runsOr(1), lab.log(), run -> Unit.SECONDS.show(run.seconds()));

    report.table(
        "Producing " + Figures.count(count, "sale"),
        List.of("Producer", "Whole process", "Sales a second"),
        List.of(row(OURS), row(KAFKAS)));
    double percent = 100 * rate(OURS) / rate(KAFKAS);
    report.target(
        "`produce` sends 400,000 sales a second, or 80% of what Kafka's own test does",
        Unit.COUNT.show(rate(OURS)) + ", " + Unit.PERCENT.show(percent),
        rate(OURS) >= 400_000 || percent >= 80);
  }

  private Child startOurs() {
    return lab.launcher()
        .shopwindow(
            lab.launcher().usualHeap(),
            List.of(
                "produce",
                "--bootstrap-servers=" + lab.broker().address(),
                "--topic=" + TOPIC,
                "--rate=0",
                "--count=" + count,
                "--shops=" + Sales.USUAL_SHOPS));
  }

  /** The test's own payload is random letters, which are slow to make and do not compress. */
  private Outcome sendTheSameWithKafkasTest() {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--bootstrap-server=" + lab.broker().address(),
                "--topic=" + TOPIC,
                "--throughput=-1",
                "--num-records=" + count,
                "--payload-file=" + sampleOfTopic(),
                "--command-property"));
    Sender.TUNING.forEach((name, value) -> arguments.add(name + "=" + value));
    return send(
        () ->
            lab.launcher()
                .peer(KAFKAS, "clients", "org.apache.kafka.tools.ProducerPerformance", arguments));
  }

  private Path sampleOfTopic() {
    List<String> lines = new ArrayList<>();
    try (Tail tail = new Tail(lab.broker(), TOPIC)) {
      tail.readUpTo(PAYLOADS, value -> lines.add(new String(value, UTF_8)));
      return Files.write(lab.workspace().newFolder().resolve("payloads"), lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Outcome send(Supplier<Child> start) {
    lab.broker().recreate(TOPIC);
    Child producer = start.get();
    Outcome outcome = producer.finish(lab.plan().timeout());
    long found = lab.broker().recordsOn(TOPIC);
    if (found != count) {
      throw Failure.of(
          "%s sent %s, not %s."
              .formatted(producer.name(), Figures.count(found, "record"), Figures.count(count)));
    }
    return outcome;
  }

  private double rate(String name) {
    return count / rounds.samples(name, Outcome::seconds).median();
  }

  private List<String> row(String name) {
    return List.of(
        name,
        rounds.samples(name, Outcome::seconds).show(Unit.SECONDS),
        Unit.COUNT.show(rate(name)));
  }
}
