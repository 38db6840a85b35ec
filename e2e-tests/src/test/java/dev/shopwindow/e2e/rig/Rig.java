package dev.shopwindow.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.TopicAdmin;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.TopicSetup;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.utils.Utils;

/** A topic and a data folder for one test, and the real commands to run on them. */
public final class Rig implements AutoCloseable {
  public static final Path ROOT = Path.of(System.getProperty("shopwindow.root"));

  public final Topics topics;
  public final Path folder;
  public final Path dataDir;
  public final Connection connection;

  private final List<AutoCloseable> toClose = new ArrayList<>();
  private Cluster cluster;
  private Producer<byte[], byte[]> producer;
  private Admin admin;
  private boolean archiving;
  private List<Object> progressTopicState = List.of();
  private Optional<Progress> progress = Optional.empty();

  public Rig() {
    this(SharedBroker.ADDRESS);
  }

  /** For a broker that the test starts and stops itself. */
  public Rig(String servers) {
    this(servers, "sales-" + UUID.randomUUID());
  }

  public Rig(String servers, String topic) {
    topics = new Topics(topic);
    try {
      folder = Files.createTempDirectory("shopwindow test ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    dataDir = folder.resolve("data");
    connection = new Connection(servers, topics, Map.of());
  }

  Map<String, String> environment() {
    return Map.of(
        "SHOPWINDOW_BOOTSTRAP_SERVERS", connection.servers(),
        "SHOPWINDOW_TOPIC", topics.input(),
        "SHOPWINDOW_DATA_DIR", dataDir.toString(),
        "SHOPWINDOW_HTTP_PORT", "0",
        "SHOPWINDOW_TRIGGER", "50ms");
  }

  /** On a thread, the archive costs a second for each start, so a test asks for it. */
  private Map<String, String> onAThread() {
    Map<String, String> environment = new HashMap<>(environment());
    environment.put("SHOPWINDOW_NO_ARCHIVE", Boolean.toString(!archiving));
    return environment;
  }

  public Rig withArchive() {
    archiving = true;
    return this;
  }

  public Outcome run(String... args) {
    return pipe("", args);
  }

  public Outcome pipe(String input, String... args) {
    return new Running(onAThread(), input, text -> {}, args).awaitEnd();
  }

  public Running start(String... args) {
    return start(text -> {}, args);
  }

  public Running start(Consumer<String> onOutput, String... args) {
    return closeLater(new Running(onAThread(), "", onOutput, args));
  }

  /** Runs bin/shopwindow as a process of its own. */
  public Launched launch(String... args) {
    return closeLater(new Launched(folder, environment(), args));
  }

  /** Runs the consumer until it has caught up. */
  public Outcome consume(String... options) {
    return run(with(options, "consume", "--until-caught-up"));
  }

  public static String[] with(String[] options, String... first) {
    return Stream.concat(Stream.of(first), Stream.of(options)).toArray(String[]::new);
  }

  /** Sends these in one piece, so that one batch gets them all. */
  public void send(Sale... sales) {
    sendTo(0, Stream.of(sales).map(SaleEncoder::encode).toList());
  }

  public void sendText(String... records) {
    sendTo(0, Stream.of(records).map(text -> text.getBytes(UTF_8)).toList());
  }

  /** Without a value, it is a tombstone. */
  public void sendKeyed(String key, String value) {
    cluster();
    byte[] bytes = value == null ? null : value.getBytes(UTF_8);
    publish(List.of(new ProducerRecord<>(topics.input(), 0, key.getBytes(UTF_8), bytes)));
  }

  public void sendTo(int partition, List<byte[]> values) {
    cluster();
    publish(
        values.stream()
            .map(
                value -> new ProducerRecord<byte[], byte[]>(topics.input(), partition, null, value))
            .toList());
  }

  public void publish(List<ProducerRecord<byte[], byte[]>> records) {
    if (producer == null) {
      producer =
          closeLater(connection.newProducer(Map.of("linger.ms", "1000", "batch.size", "200000")));
    }
    List<Future<RecordMetadata>> sent = records.stream().map(producer::send).toList();
    producer.flush();
    sent.forEach(each -> assertThat(each).succeedsWithin(Wait.LIMIT));
  }

  public List<Total> totals(String... options) {
    return run(with(options, "totals", "--format", "json")).records(Total.class);
  }

  public List<DayTotal> days() {
    return run("days", "--format", "json").records(DayTotal.class);
  }

  public List<LateSale> late() {
    return run("late", "--format", "json").records(LateSale.class);
  }

  public List<RejectedRecord> rejected() {
    return run("rejected", "--format", "json").records(RejectedRecord.class);
  }

  /** Every record on an output topic, repeats included. */
  public <T> List<T> published(String topic, Class<T> type) {
    List<T> all = new ArrayList<>();
    new TopicReader(cluster())
        .readAll(topic, record -> all.add(Json.read(record.value(), type).orElseThrow()));
    return all;
  }

  /** Tests poll this, so it starts a reader only when the topic has changed. */
  public Optional<Progress> progress() {
    String topic = topics.progress();
    List<Object> state = List.of(cluster().topicId(topic), cluster().endOffsets(topic));
    if (!state.equals(progressTopicState)) {
      progress = new TopicReader(cluster()).lastProgress();
      progressTopicState = state;
    }
    return progress;
  }

  public boolean isCaughtUp() {
    Map<Integer, Long> ends = cluster().endOffsets(topics.input());
    return progress().filter(last -> last.endOffsets().equals(ends)).isPresent();
  }

  /** Does what retention does, to partition 0. */
  public void deleteRecordsBefore(String topic, long offset) {
    var request = Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(offset));
    assertThat(admin().deleteRecords(request).all()).succeedsWithin(Wait.LIMIT);
  }

  public String setting(String topic, String name) throws Exception {
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return admin().describeConfigs(List.of(resource)).all().get().get(resource).get(name).value();
  }

  /** Does what an operator does, and waits until the broker has it. */
  public void set(String topic, String name, String value) {
    assertThat(new TopicAdmin(cluster()).change(topic, Map.of(name, value))).isTrue();
    Wait.patiently().until(() -> setting(topic, name).equals(value));
  }

  public void deleteTopic(String topic) {
    assertThat(admin().deleteTopics(List.of(topic)).all()).succeedsWithin(Wait.LIMIT);
    Wait.patiently().until(() -> cluster().topicId(topic).isEmpty());
  }

  /** Also makes sure of the input topic, on first use. */
  public Cluster cluster() {
    if (cluster == null) {
      PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
      var silent =
          new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false, new StopSignal());
      cluster = closeLater(Cluster.await(connection, silent));
      new TopicSetup(4, null).prepareInput(cluster);
    }
    return cluster;
  }

  public Admin admin() {
    if (admin == null) {
      admin = closeLater(Admin.create(Map.of("bootstrap.servers", connection.servers())));
    }
    return admin;
  }

  public synchronized <T extends AutoCloseable> T closeLater(T resource) {
    toClose.add(0, resource);
    return resource;
  }

  @Override
  public void close() throws IOException {
    toClose.forEach(resource -> Utils.closeQuietly(resource, "a test's resource"));
    Utils.delete(folder.toFile());
  }
}
