package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.command.Ticker;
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

/** Follows the output topics into the database, exactly once, through the absences of either. */
public final class JdbcSink {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(200);
  private static final Duration PAUSE_BEFORE_RETRY = Duration.ofSeconds(1);
  private static final int POLLS_PER_PING = 10;

  /** The database needs a moment to notice that a sink was killed. */
  private static final int TRIES_FOR_THE_LOCK = 25;

  private final Database database;
  private final Terminal terminal;
  private final SinkStatus status;
  private final boolean untilCaughtUp;
  private boolean hadTheLock;
  private boolean databaseWasAway;

  public JdbcSink(Database database, Terminal terminal, SinkStatus status, boolean untilCaughtUp) {
    this.database = database;
    this.terminal = terminal;
    this.status = status;
    this.untilCaughtUp = untilCaughtUp;
  }

  public void run(dev.shopwindow.common.kafka.Connection kafka) {
    while (true) {
      try (Cluster cluster = awaitKafka(kafka);
          OutputFeed feed = new OutputFeed(cluster, this::goOn)) {
        while (!tryToFollow(cluster, feed)) {
          feed.newest().ifPresent(status::newestIs);
          pause(PAUSE_BEFORE_RETRY);
        }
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
      Tables tables = new Tables(connection, database, terminal::say);
      lock(tables);
      tables.createMissing();
      status.databaseAnswers(true);
      databaseWasAway = false;
      terminal
          .out()
          .printf(
              "Writing the results of %s to %stotals and %2$sdays at %s%n",
              cluster.topics().input(), database.prefix, database);
      follow(tables, feed, cluster);
      return true;
    } catch (SQLException e) {
      if (!Database.isAway(e)) {
        throw database.explain(e);
      }
      if (!databaseWasAway) {
        terminal.say("Waiting for the database (" + Database.describe(e) + ") ...");
      }
      databaseWasAway = true;
      status.databaseAnswers(false);
      return false;
    }
  }

  private void lock(Tables tables) throws SQLException {
    for (int tries = 1; !tables.tryLock(); tries++) {
      if (tries == TRIES_FOR_THE_LOCK) {
        String taken =
            "Another sink is writing the tables %s* at %s.".formatted(database.prefix, database);
        if (!hadTheLock) {
          throw Failure.of(taken + "\nStop it first, or give another --table-prefix.");
        }
        // That may be this sink's own lost connection.
        terminal.say(taken + " Waiting for it to end ...");
      }
      pause(POLL_INTERVAL);
    }
    hadTheLock = true;
  }

  private void follow(Tables tables, OutputFeed feed, Cluster cluster) throws SQLException {
    Optional<Progress> written = Optional.empty();
    for (long polls = 1; ; polls++) {
      Optional<Progress> newest = feed.newest();
      if (newest.isEmpty() && untilCaughtUp) {
        throw Failure.of(
            "No consumer has finished a batch of %s yet.%nStart one with `%s`, or give another --topic."
                .formatted(cluster.connection(), Deployment.ofThisProcess().startConsumer()));
      } else if (newest.isEmpty()) {
        cluster.sayOnce("Waiting for the consumer's first batch ...");
      } else if (!newest.equals(written) && write(tables, newest.get(), feed)) {
        written = newest;
        if (untilCaughtUp) {
          return;
        }
        continue;
      }
      if (polls % POLLS_PER_PING == 0) {
        tables.ping();
      }
      pause(POLL_INTERVAL);
    }
  }

  private boolean write(Tables tables, Progress batch, OutputFeed feed) throws SQLException {
    status.newestIs(batch);
    OptionalLong changes = tables.advanceTo(batch, feed);
    if (changes.isPresent()) {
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
