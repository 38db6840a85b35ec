package dev.shopwindow.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;

/** A visit to a server that a test has started. */
public final class Http {
  private Http() {}

  public static String get(String url, String token) throws IOException {
    URLConnection visit = URI.create(url).toURL().openConnection(Proxy.NO_PROXY);
    visit.setRequestProperty("Authorization", "Bearer " + token);
    try (InputStream body = visit.getInputStream()) {
      return new String(body.readAllBytes(), UTF_8);
    }
  }
}
