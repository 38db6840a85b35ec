package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.Ticker;
import dev.shopwindow.common.command.internal.ClockWatch;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.text.Figures;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.jspecify.annotations.Nullable;

/** Follows the output topics into the database, exactly once, through the absences of either. */
public final class JdbcSink {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(200);
  private static final Duration PAUSE_BEFORE_RETRY = Duration.ofSeconds(1);
  private static final Duration RENEWAL_INTERVAL = Duration.ofSeconds(1);

  /** A lease that is not renewed for so long is that of a sink that was killed or is frozen. */
  private static final Duration LEASE_TIMEOUT = Duration.ofSeconds(5);

  private final Database database;
  private final Terminal terminal;
  private final SinkStatus status;
  private final boolean untilCaughtUp;
  private final TableLease lease;
  private final ClockWatch clock = new ClockWatch();
  private boolean hadTheLease;

  /** Why the last try failed, until a write has gone through again. */
  private @Nullable ErrorKind waitingFor;

  public JdbcSink(Database database, Terminal terminal, SinkStatus status, boolean untilCaughtUp) {
    this.database = database;
    this.terminal = terminal;
    this.status = status;
    this.untilCaughtUp = untilCaughtUp;
    this.lease = new TableLease(database.prefix);
  }

  public void run(dev.shopwindow.common.kafka.Connection kafka) {
    try {
      followThroughAbsences(kafka);
    } finally {
      if (hadTheLease && status.databaseAnswers()) {
        releaseLease();
      }
    }
  }

  /** On a new connection, since the old one may have been in the middle of a batch. */
  private void releaseLease() {
    try (Connection connection = database.connect()) {
      lease.release(new Sql(connection, database.dialect));
    } catch (SQLException ignored) {
      // The lease then lapses by itself.
    }
  }

  private void followThroughAbsences(dev.shopwindow.common.kafka.Connection kafka) {
    while (true) {
      try (Cluster cluster = awaitKafka(kafka);
          OutputFeed feed = new OutputFeed(cluster, this::goOn)) {
        ClockAlarm.during(clock::check, () -> followThroughTheDatabasesAbsences(cluster, feed));
        return;
      } catch (RuntimeException e) {
        // A reset deletes the topics under their readers.
        if (!Cluster.isAway(e) && !(e instanceof InvalidOffsetException)) {
          throw Cluster.explain(e).map(RuntimeException.class::cast).orElse(e);
        }
        terminal.say("Lost Kafka (" + Causes.describe(e) + "). Starting over.");
        pause(PAUSE_BEFORE_RETRY);
      }
    }
  }

  private void followThroughTheDatabasesAbsences(Cluster cluster, OutputFeed feed) {
    while (!tryToFollow(cluster, feed)) {
      feed.newest().ifPresent(status::newestIs);
      pause(PAUSE_BEFORE_RETRY);
    }
  }

  private Cluster awaitKafka(dev.shopwindow.common.kafka.Connection kafka) {
    try (Ticker ticker = new Ticker("health", PAUSE_BEFORE_RETRY, status::beat)) {
      return Cluster.await(kafka, terminal);
    }
  }

  /**
   * False if the database is away. What was not committed is then undone, and the next try does it
   * again.
   */
  private boolean tryToFollow(Cluster cluster, OutputFeed feed) {
    try (Connection connection = database.connect()) {
      Tables tables = new Tables(connection, database, lease, terminal::say);
      takeLease(tables);
      tables.createMissing();
      // After a failure this proves too little: a full disk may still have room for a lease.
      if (waitingFor == null) {
        sayWriting(cluster);
      }
      follow(tables, feed, cluster);
      return true;
    } catch (TableLease.Lost e) {
      return false;
    } catch (SQLException e) {
      ErrorKind kind = ErrorKind.of(e);
      if (!kind.passes()) {
        throw database.explain(e);
      }
      status.databaseAnswers(false);
      if (kind != waitingFor) {
        String hint = kind == ErrorKind.READ_ONLY ? "\n" + kind.wayOut : "";
        terminal.say("Waiting for the database (" + Database.describe(e) + ") ..." + hint);
      }
      waitingFor = kind;
      return false;
    }
  }

  private void sayWriting(Cluster cluster) {
    status.databaseAnswers(true);
    terminal
        .out()
        .printf(
            "Writing the results of %s to %stotals and %2$sdays at %s%n",
            cluster.topics().input(), database.prefix, database);
  }

  private void noteCommit(Cluster cluster) {
    if (waitingFor != null) {
      waitingFor = null;
      sayWriting(cluster);
    }
  }

  private void takeLease(Tables tables) throws SQLException {
    String taken =
        "Another sink is writing the tables %s* at %s.".formatted(database.prefix, database);
    int pauses = (int) LEASE_TIMEOUT.dividedBy(POLL_INTERVAL);
    for (int tries = 1; !tables.tryLease(pauses, () -> pause(POLL_INTERVAL)); tries++) {
      if (!hadTheLease) {
        throw Failure.of(taken + "\nStop it first, or give another --table-prefix.");
      }
      if (tries == 1) {
        // That may be a transaction on this sink's own lost connection.
        terminal.say(taken + " Waiting for it to end ...");
      }
    }
    hadTheLease = true;
  }

  private void follow(Tables tables, OutputFeed feed, Cluster cluster) throws SQLException {
    Optional<Progress> written = Optional.empty();
    long renewed = System.nanoTime();
    while (true) {
      Optional<Progress> newest = feed.newest();
      if (newest.isEmpty() && untilCaughtUp) {
        throw Failure.of(
            "No consumer has finished a batch of %s yet.%nStart one with `%s`, or give another --topic."
                .formatted(cluster.connection(), Deployment.ofThisProcess().startConsumer()));
      } else if (newest.isEmpty()) {
        cluster.sayOnce("Waiting for the consumer's first batch ...");
      } else if (!newest.equals(written) && write(tables, newest.get(), feed, cluster)) {
        written = newest;
        if (untilCaughtUp) {
          return;
        }
        continue;
      }
      if (System.nanoTime() - renewed > RENEWAL_INTERVAL.toNanos()) {
        tables.renewLease();
        renewed = System.nanoTime();
        noteCommit(cluster);
      }
      pause(POLL_INTERVAL);
    }
  }

  private boolean write(Tables tables, Progress batch, OutputFeed feed, Cluster cluster)
      throws SQLException {
    status.newestIs(batch);
    OptionalLong changes = tables.advanceTo(batch, feed);
    if (changes.isPresent()) {
      noteCommit(cluster);
      status.wrote(batch, changes.getAsLong());
      feed.newest().ifPresent(status::newestIs);
      terminal
          .out()
          .printf(
              "Batch %d  %s  lag %s%n",
              batch.batch(),
              Figures.count(changes.getAsLong(), "change"),
              Figures.count(status.lag()));
    }
    return changes.isPresent();
  }

  private void pause(Duration time) {
    status.beat();
    terminal.stop().pause(time);
  }

  private void goOn() {
    status.beat();
    terminal.stop().throwIfRaised();
  }
}
