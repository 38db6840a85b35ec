package dev.shopwindow.e2e.lab;

import dev.shopwindow.e2e.rig.Launched;
import java.util.Optional;
import java.util.function.Supplier;

/** A process that is started again whenever it has ended, as Swarm does with a service. */
final class Service implements AutoCloseable {
  private final Supplier<Launched> launcher;
  private Launched process;
  private int holds;
  private boolean frozen;

  Service(Supplier<Launched> launcher) {
    this.launcher = launcher;
    this.process = launcher.get();
  }

  /** Starts it if it is down and may run. Returns its log if it had ended by itself. */
  Optional<String> keepUp() {
    if (holds > 0 || (process != null && process.isAlive())) {
      return Optional.empty();
    }
    Optional<String> lastWords = Optional.ofNullable(process).map(Launched::log);
    process = launcher.get();
    return lastWords;
  }

  boolean isUp() {
    return process != null && process.isAlive();
  }

  /** Kills it, and keeps it down until the fault is healed. */
  Fault.Healing kill() {
    close();
    holds++;
    return () -> holds--;
  }

  /** Empty if there is no running process to freeze. */
  Optional<Fault.Healing> freeze() {
    Launched target = process;
    if (frozen || !isUp() || !target.trySignal("STOP")) {
      return Optional.empty();
    }
    frozen = true;
    return Optional.of(
        () -> {
          if (target.equals(process)) {
            target.trySignal("CONT");
            frozen = false;
          }
        });
  }

  String log() {
    return process == null ? "" : process.log();
  }

  @Override
  public void close() {
    if (process != null) {
      process.kill();
    }
    process = null;
    frozen = false;
  }
}
