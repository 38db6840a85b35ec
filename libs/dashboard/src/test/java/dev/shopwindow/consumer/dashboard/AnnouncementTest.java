package dev.shopwindow.consumer.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.text.Printable;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnnouncementTest {
  @Test
  void namesTheBoundPortOutsideAContainer(@TempDir Path data) {
    try (Unattended dashboard = new Unattended(data)) {
      assertThat(dashboard.announcement(Deployment.of(Map.of())))
          .isEqualTo(
              "Dashboard: http://127.0.0.1:%s/?token=TOKEN, with the token in %s",
              dashboard.port(), data.resolve("http-token"));
    }
  }

  @Test
  void namesThePublishedPortAndHowToGetTheTokenOnTheStack(@TempDir Path data) {
    Deployment stack =
        Deployment.of(Map.of("SHOPWINDOW_STACK", "shop", "SHOPWINDOW_PUBLISHED_PORT", "8081"));
    Path token = data.resolve("http-token");

    try (Unattended dashboard = new Unattended(data)) {
      assertThat(dashboard.announcement(stack).lines())
          .containsExactly(
              "Dashboard: http://localhost:8081/?token=TOKEN, with the token in " + token,
              "Print it with: docker exec $(docker ps -qf name=shop_spark-consumer) cat "
                  + Printable.forAShell(token.toString()));
    }
  }
}
