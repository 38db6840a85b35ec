package dev.shopwindow.cli.broker;

import dev.shopwindow.common.command.Failure;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Optional;

/** Finds ports on loopback. */
public final class Ports {
  static final String LOOPBACK = "127.0.0.1";
  public static final int USUAL = 9092;

  private Ports() {}

  public static int anyFree() {
    return bind(0).orElseThrow(() -> Failure.of("Cannot listen on " + LOOPBACK + "."));
  }

  public static boolean isFree(int port) {
    return bind(port).isPresent();
  }

  /** The port that a user asked for, where 0 stands for any. */
  public static int require(int port) {
    if (port < 0 || port > 65_535) {
      throw Failure.usage("--port must be from 0 to 65535, not " + port + ".");
    }
    return bind(port)
        .orElseThrow(
            () ->
                Failure.of(
                    "Port %d is taken or not allowed.%nStop what is using it, or give another --port."
                        .formatted(port)));
  }

  @SuppressWarnings("AddressSelection") // A literal address, and the one that Kafka will bind.
  private static Optional<Integer> bind(int port) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(LOOPBACK, port));
      return Optional.of(socket.getLocalPort());
    } catch (IOException taken) {
      return Optional.empty();
    }
  }
}
