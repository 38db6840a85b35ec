package dev.shopwindow.common.command.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.Failure;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DeploymentTest {
  private static final Path TOKEN = Path.of("/data/http-token");

  private final Deployment local = Deployment.of(Map.of());
  private final Deployment compose =
      onStack("{{index .Service.Labels \"com.docker.stack.namespace\"}}");

  @Test
  void namesTheProgramOutsideAContainer() {
    assertThat(local.command("rejected")).isEqualTo("shopwindow rejected");
    assertThat(onStack("").command("totals", "--include-late"))
        .isEqualTo("shopwindow totals --include-late");
    assertThat(Deployment.of(Map.of("SHOPWINDOW_LAUNCHER", "bin/shopwindow")).startConsumer())
        .isEqualTo("bin/shopwindow consume");
    assertThat(local.printConsumerFile(TOKEN)).isEmpty();
  }

  @Test
  void namesAMakeTargetOnTheStack() {
    Deployment stack = onStack("spark-windowing");

    assertThat(stack.command("rejected")).isEqualTo("make rejected");
    assertThat(stack.command("totals", "--include-late"))
        .isEqualTo("make totals ARGS=\"--include-late\"");
    assertThat(stack.startConsumer()).isEqualTo("make deploy");
  }

  @Test
  void namesAStackThatIsNotTheDefault() {
    assertThat(onStack("shop").command("rejected")).isEqualTo("make STACK=shop rejected");
    assertThat(onStack("shop").printConsumerFile(TOKEN))
        .contains("docker exec $(docker ps -qf name=shop_spark-consumer) cat /data/http-token");
  }

  @Test
  void takesATemplateThatNobodyExpandedForCompose() {
    assertThat(compose.command("totals", "--include-late"))
        .isEqualTo("docker compose run --rm spark-consumer totals --include-late");
    assertThat(compose.startConsumer()).isEqualTo("docker compose up");
    assertThat(compose.printConsumerFile(TOKEN))
        .contains("docker compose exec spark-consumer cat /data/http-token");
  }

  @Test
  void keepsADollarSignFromTheShellAndFromMake() {
    assertThat(onStack("spark-windowing").command("totals", "--shop 'A$B'"))
        .isEqualTo("make totals ARGS='--shop '\\''A$$B'\\'''");
  }

  @Test
  void knowsThePublishedPortOnlyIfItIsOne() {
    assertThat(Deployment.of(Map.of("SHOPWINDOW_PUBLISHED_PORT", "8081")).publishedPort())
        .contains("8081");
    assertThat(Deployment.of(Map.of("SHOPWINDOW_PUBLISHED_PORT", "0")).publishedPort()).isEmpty();
    assertThat(local.publishedPort()).isEmpty();
  }

  @Test
  void wordsAResetForEachPlaceAndRecognizesThemAll() {
    assertThat(NeedsReset.how(local)).contains("with: shopwindow reset", "--data-dir");
    assertThat(NeedsReset.how(onStack("shop"))).endsWith("with: make STACK=shop reset");
    assertThat(NeedsReset.how(compose)).contains("spark-consumer reset", "compose stop");

    Failure fromAnExecutor = Failure.of("To go on, " + NeedsReset.how(onStack("shop")));
    assertThat(NeedsReset.in(fromAnExecutor)).contains(fromAnExecutor);
    assertThat(NeedsReset.in(Failure.of("The disk is full."))).isEmpty();
  }

  private static Deployment onStack(String name) {
    return Deployment.of(Map.of("SHOPWINDOW_STACK", name));
  }
}
