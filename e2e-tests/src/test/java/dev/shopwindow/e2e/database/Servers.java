package dev.shopwindow.e2e.database;

import dev.shopwindow.e2e.rig.DatabaseServer;
import dev.shopwindow.e2e.rig.DatabaseServer.Kind;
import java.io.IOException;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Gives a class's tests one server of each kind, and runs them in a zone with daylight saving. */
final class Servers implements BeforeAllCallback, AfterAllCallback {
  static final String ZONE = "Europe/Berlin";

  private final TimeZone usualZone = TimeZone.getDefault();
  private final Map<Kind, DatabaseServer> started = new EnumMap<>(Kind.class);

  DatabaseServer of(Kind kind) throws IOException {
    if (!started.containsKey(kind)) {
      started.put(kind, new DatabaseServer(kind));
    }
    return started.get(kind);
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    TimeZone.setDefault(TimeZone.getTimeZone(ZoneId.of(ZONE)));
  }

  @Override
  public void afterAll(ExtensionContext context) throws IOException {
    TimeZone.setDefault(usualZone);
    for (DatabaseServer server : started.values()) {
      server.close();
    }
    started.clear();
  }
}
