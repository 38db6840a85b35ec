package dev.shopwindow.e2e.lab;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** What can go wrong on a {@link Site}, and how often in relation to the others. */
enum Fault {
  KILL_CONSUMER(2),
  KILL_BROKER(1),
  KILL_SINK(2),
  KILL_DATABASE(2),
  FREEZE_CONSUMER(3),
  FREEZE_BROKER(3),
  FREEZE_SINK(2),
  POWER_CUT(2),
  FULL_DISK(2),
  CLOCK_JUMP(3),
  CUT_LINK(3),
  FLIPPED_BIT(2),
  LOST_FILE(1),
  LOST_TEMPORARY_FILES(1);

  private static final List<Duration> CLOCK_ERRORS =
      List.of(Duration.ofDays(-1), Duration.ofMinutes(-10), Duration.ZERO, Duration.ofDays(8));

  /** Ends a fault. */
  interface Healing {
    void heal() throws IOException;
  }

  /** A fault that has taken effect. */
  record Strike(String detail, Healing healing) {
    static Optional<Strike> until(Healing healing) {
      return Optional.of(new Strike("", healing));
    }

    /** Damage and a wrong clock stay, and the product has to live with them. */
    static Optional<Strike> lasting(String detail) {
      return Optional.of(new Strike(detail, () -> {}));
    }
  }

  final int weight;

  Fault(int weight) {
    this.weight = weight;
  }

  /** Only after one of these may the consumer ask for a reset. */
  boolean damagesStoredFiles() {
    return this == FLIPPED_BIT || this == LOST_FILE;
  }

  /** What this machine lacks to make the fault. */
  Optional<String> lacks(Site site) {
    return switch (this) {
      case POWER_CUT, FULL_DISK ->
          Optional.of("root, mkfs.ext4 and a loop device").filter(unused -> site.disk.isEmpty());
      case CLOCK_JUMP -> Optional.of("libfaketime").filter(unused -> site.clock.isEmpty());
      default -> Optional.empty();
    };
  }

  /** Empty if the fault found nothing to strike, such as a process that is down already. */
  Optional<Strike> strike(Site site, Random random) throws IOException {
    return switch (this) {
      case KILL_CONSUMER -> kill(site.consumer);
      case KILL_BROKER -> kill(site.broker);
      case KILL_SINK -> kill(site.sink);
      case KILL_DATABASE -> killDatabase(site);
      case FREEZE_CONSUMER -> site.consumer.freeze().flatMap(Strike::until);
      case FREEZE_BROKER -> site.broker.freeze().flatMap(Strike::until);
      case FREEZE_SINK -> site.sink.freeze().flatMap(Strike::until);
      case POWER_CUT -> cutThePower(site);
      case FULL_DISK -> site.disk.orElseThrow().fill().flatMap(Strike::until);
      case CLOCK_JUMP -> stepTheClock(site, random);
      case CUT_LINK -> cutTheLink(site, random.nextBoolean());
      case FLIPPED_BIT -> site.dataFiles.flipABit(random).flatMap(Strike::lasting);
      case LOST_FILE -> site.dataFiles.loseAFile(random).flatMap(Strike::lasting);
      case LOST_TEMPORARY_FILES -> site.temporaryFiles.loseAllFiles().flatMap(Strike::lasting);
    };
  }

  private static Optional<Strike> kill(Service service) {
    return service.isUp() ? Strike.until(service.kill()) : Optional.empty();
  }

  private static Optional<Strike> killDatabase(Site site) {
    if (site.databaseIsDown) {
      return Optional.empty();
    }
    site.databaseIsDown = true;
    site.database.kill();
    return Strike.until(
        () -> {
          site.database.start();
          site.databaseIsDown = false;
        });
  }

  /** The broker keeps its power, since a single one is known to lose what it has acknowledged. */
  private static Optional<Strike> cutThePower(Site site) throws IOException {
    Healing reboot = site.consumer.kill();
    site.disk.orElseThrow().cutThePower();
    return Strike.until(reboot);
  }

  private static Optional<Strike> stepTheClock(Site site, Random random) throws IOException {
    Duration error = CLOCK_ERRORS.get(random.nextInt(CLOCK_ERRORS.size()));
    return site.clock.orElseThrow().setOffBy(error)
        ? Strike.lasting("now off by " + error)
        : Optional.empty();
  }

  private static Optional<Strike> cutTheLink(Site site, boolean connectionsBreak) {
    if (!site.link.cut()) {
      return Optional.empty();
    }
    return Strike.until(
        () -> {
          if (connectionsBreak) {
            site.link.hangUp();
          }
          site.link.mend();
        });
  }
}
