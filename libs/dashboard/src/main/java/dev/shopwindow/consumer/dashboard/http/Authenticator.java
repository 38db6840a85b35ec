package dev.shopwindow.consumer.dashboard.http;

import java.time.Duration;
import java.util.Objects;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;

/** Decides who gets in: a bearer of the token, or a browser that has followed the link. */
record Authenticator(AccessToken token) {
  private static final String BEARER = "Bearer ";
  private static final Duration COOKIE_MAX_AGE = Duration.ofDays(30);

  static final Reply REFUSAL =
      Reply.text(
              401,
              """
              This needs the dashboard's token.
              Open the link that `make demo` or `make deploy` printed, which ends in /?token=TOKEN,
              or send the header Authorization: Bearer TOKEN.

              The token is in the file http-token in the consumer's data folder, unless the consumer's
              log names another file at its start. On a stack named spark-windowing, print it with:
                docker exec $(docker ps -qf name=spark-windowing_spark-consumer) cat /data/http-token
              Under Compose, print it with:
                docker compose exec spark-consumer cat /data/http-token""")
          .with("WWW-Authenticate", "Bearer realm=\"shopwindow\"");

  boolean admits(Request request) {
    String header = Objects.toString(request.getHeaders().get(HttpHeader.AUTHORIZATION), "");
    if (header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      return token.is(header.substring(BEARER.length()).strip());
    }
    String name = cookieName(request);
    return Request.getCookies(request).stream()
        .anyMatch(cookie -> cookie.getName().equals(name) && token.isCookie(cookie.getValue()));
  }

  /** Trades the link's token for a cookie, and takes it out of the address bar. */
  Reply followLink(Request request, String offered) {
    // A link that was put together by hand leaves the + of a Base64 token unescaped.
    if (!token.is(offered.replace(' ', '+'))) {
      return REFUSAL;
    }
    boolean behindTls = "https".equalsIgnoreCase(request.getHeaders().get("X-Forwarded-Proto"));
    // Not Strict, under which the redirect would lack the cookie if another site held the link.
    String cookie =
        "%s=%s; Max-Age=%s; HttpOnly; SameSite=Lax%s"
            .formatted(
                cookieName(request),
                token.forCookie(),
                COOKIE_MAX_AGE.toSeconds(),
                behindTls ? "; Secure" : "");
    return Reply.text(303, "Welcome.").with("Set-Cookie", cookie).with("Location", "./");
  }

  /** Browsers share cookies among the ports of a host, where there may be several dashboards. */
  private static String cookieName(Request request) {
    return "shopwindow-" + Request.getServerPort(request);
  }
}
