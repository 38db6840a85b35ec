package dev.shopwindow.common.kafka.probe;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.config.Security;
import dev.shopwindow.common.kafka.probe.Probe.Answer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.UnknownHostException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.clients.ClientDnsLookup;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.SslConfigs;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the bootstrap servers speak this client's protocol. Kafka's own client cannot: it
 * tries a wrong listener for ever, or takes its first bytes for a size and allocates that much.
 */
public final class Listeners {
  /** One broker is enough, so another that is cut off holds up a start no longer than this. */
  private static final long GRACE_PERIOD_MS = 250;

  private static final long LEAST_TIMEOUT_MS = 3_000;

  private final Security client;
  private final @Nullable SSLSocketFactory tls;

  private Listeners(Security client, @Nullable SSLSocketFactory tls) {
    this.client = client;
    this.tls = tls;
  }

  /**
   * Whether a Kafka client may find a broker now. It fails if that would be of another kind.
   *
   * @deprecated Use {@link #usable}, which also says which servers to give to the client.
   */
  @Deprecated
  public static boolean areReady(Map<String, String> clientProperties) {
    return !usable(clientProperties, notice -> {}).isEmpty();
  }

  /**
   * The servers at which a Kafka client may find a broker now, without those of another kind. It
   * fails if only such a server answers.
   */
  public static List<String> usable(
      Map<String, String> clientProperties, Consumer<String> notices) {
    var config = new AdminClientConfig(clientProperties);
    List<String> servers = config.getList(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG);
    Security client = Security.of(clientProperties);
    if (client.tls() && clientProperties.containsKey(SslConfigs.SSL_ENGINE_FACTORY_CLASS_CONFIG)) {
      return servers;
    }
    long setUpMs = config.getLong(AdminClientConfig.SOCKET_CONNECTION_SETUP_TIMEOUT_MS_CONFIG);
    int timeoutMs = (int) Math.min(Integer.MAX_VALUE, Math.max(LEAST_TIMEOUT_MS, setUpMs));
    Map<String, Failure> misfits = new ConcurrentHashMap<>();
    boolean ready =
        new Listeners(client, client.tls() ? socketsOf(config) : null)
            .anyReady(servers, timeoutMs, misfits);
    List<String> others = servers.stream().filter(server -> !misfits.containsKey(server)).toList();
    for (Failure misfit : misfits.values()) {
      // While the others are silent, a broker's wish for TLS or a login is the likely reason.
      if (others.isEmpty() || (!ready && !(misfit.getCause() instanceof ProtocolException))) {
        throw misfit;
      }
      if (ready) {
        notices.accept(
            Objects.toString(misfit.getMessage()).lines().findFirst().orElse("")
                + " The other servers are used.");
      }
    }
    return ready ? others : List.of();
  }

  private boolean anyReady(List<String> servers, int timeoutMs, Map<String, Failure> misfits) {
    Map<InetSocketAddress, String> addresses = new LinkedHashMap<>();
    servers.forEach(server -> addressesOf(server).forEach(each -> addresses.put(each, server)));
    CompletableFuture<Boolean> outcome = new CompletableFuture<>();
    AtomicInteger open = new AtomicInteger(addresses.size());
    AtomicBoolean found = new AtomicBoolean();
    for (var address : addresses.entrySet()) {
      Runnable attempt =
          () -> {
            try {
              if (isReady(new Probe(address.getKey(), timeoutMs))) {
                found.set(true);
                var unused =
                    outcome.completeOnTimeout(true, GRACE_PERIOD_MS, TimeUnit.MILLISECONDS);
              }
            } catch (Failure e) {
              misfits.put(address.getValue(), e);
            } catch (RuntimeException e) {
              outcome.completeExceptionally(e);
            }
            if (open.decrementAndGet() == 0) {
              outcome.complete(found.get());
            }
          };
      Thread thread = new Thread(attempt, "kafka-probe");
      thread.setDaemon(true);
      thread.start();
    }
    return !addresses.isEmpty() && outcome.join();
  }

  private boolean isReady(Probe probe) {
    boolean askForSasl = !client.sasl();
    Answer answer = tls == null ? probe.inPlainText(askForSasl) : probe.overTls(tls, askForSasl);
    return switch (answer) {
      case NONE -> false;
      case KAFKA -> true;
      case KAFKA_WITH_SASL ->
          throw mismatch(probe, "wants a login", new Security(client.tls(), true));
      case NOT_KAFKA -> throw notKafka(probe);
      case TLS, HUNG_UP ->
          client.tls() ? afterFailedTls(probe, answer) : afterPlainText(probe, answer);
    };
  }

  /** Unless the listener has no TLS at all, Kafka's client is the one to say what is wrong. */
  private boolean afterFailedTls(Probe probe, Answer first) {
    Answer answer = first == Answer.TLS ? first : probe.inPlainText(true);
    return switch (answer) {
      case KAFKA, KAFKA_WITH_SASL ->
          throw mismatch(probe, "has no TLS", new Security(false, answer != Answer.KAFKA));
      case NOT_KAFKA -> throw notKafka(probe);
      case NONE, HUNG_UP, TLS -> true;
    };
  }

  /** A proxy hangs up while the broker behind it starts, and some do so for want of TLS. */
  private boolean afterPlainText(Probe probe, Answer first) {
    Answer answer =
        first == Answer.TLS
            ? first
            : probe.overTls((SSLSocketFactory) SSLSocketFactory.getDefault(), false);
    if (answer == Answer.NONE || answer == Answer.HUNG_UP) {
      return false;
    }
    throw mismatch(probe, "wants TLS", client.sasl() ? "SASL_SSL" : "SASL_SSL or SSL");
  }

  private Failure mismatch(Probe probe, String finding, Object fitting) {
    return Failure.of(
        """
        Kafka at %s %s, and this client's security.protocol is %s.
        Give a --kafka-config with security.protocol=%s, or another port in --bootstrap-servers."""
            .formatted(nameOf(probe), finding, client, fitting));
  }

  private static Failure notKafka(Probe probe) {
    return Failure.of(
        "What answers at %s is not Kafka.%nGive a broker's port in --bootstrap-servers."
            .formatted(nameOf(probe)),
        new ProtocolException("not Kafka"));
  }

  private static String nameOf(Probe probe) {
    return probe.address().getHostString() + ":" + probe.address().getPort();
  }

  private static SSLSocketFactory socketsOf(AdminClientConfig config) {
    try (DefaultSslEngineFactory engines = new DefaultSslEngineFactory()) {
      engines.configure(config.values());
      return engines.sslContext().getSocketFactory();
    } catch (KafkaException e) {
      throw Failure.of(
          """
          Cannot set up TLS: %s
          Check the ssl.* properties of --kafka-config. A key in PEM must be in the form PKCS #8."""
              .formatted(Causes.describe(e)));
    }
  }

  /** Each address of each name, since a broker may listen on only one of them. */
  private static List<InetSocketAddress> addressesOf(String server) {
    try {
      return ClientUtils.parseAndValidateAddresses(List.of(server), ClientDnsLookup.USE_ALL_DNS_IPS)
          .stream()
          .flatMap(Listeners::addressesOf)
          .toList();
    } catch (ConfigException e) {
      if (Causes.describe(e).contains("No resolvable bootstrap urls")) {
        return List.of();
      }
      throw e;
    }
  }

  private static Stream<InetSocketAddress> addressesOf(InetSocketAddress server) {
    try {
      return Stream.of(InetAddress.getAllByName(server.getHostString()))
          .map(address -> new InetSocketAddress(address, server.getPort()));
    } catch (UnknownHostException goneMeanwhile) {
      return Stream.empty();
    }
  }
}
