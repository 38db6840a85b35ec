package dev.shopwindow.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.cli.broker.Ports;
import dev.shopwindow.e2e.rig.Launched;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DemoSlowCheck {
  private final String port = Integer.toString(Ports.anyFree());
  @AutoClose private final Rig rig = new Rig("127.0.0.1:" + port);

  @Test
  void showsClosedWindowsStopsCleanlyAndResumes() throws IOException {
    Launched first = rig.launch("demo", "--port", port);
    first.awaitLog("are final");
    first.terminate().assertOk();
    first.assertCalm();
    assertThat(first.log()).contains("filled in the last 15m", "Window", "all confirmed by Kafka");
    String token = "/?token=" + Files.readString(rig.dataDir.resolve("http-token")).strip();
    assertThat(first.log()).contains("Dashboard: http://127.0.0.1:", token);
    assertThat(Ports.isFree(Integer.parseInt(port))).isTrue();

    Launched second = rig.launch("demo", "--port", port);
    second.awaitLog("Window");
    rig.run("audit").assertOk();
    second.terminate().assertOk();
    second.assertCalm();
    assertThat(second.log()).contains("Resuming at batch", token).doesNotContain("filled in");
  }

  @Test
  void showsAFileApartFromTheMadeUpSales() throws IOException {
    Path file =
        Files.writeString(
            rig.folder.resolve("my sales.csv"),
            "transactionTimestamp,shopId,totalCost\n2019-03-26T09:00:10Z,Köln,19.98\n");

    Launched demo =
        rig.launch("demo", "--port", port, "--replay", file.toString(), "--until-caught-up");

    assertThat(demo.awaitEnd().assertOk().out())
        .contains("Sales  2019-03-26\n  09:00-09:01  Köln  19.98      1");
    demo.assertCalm();
    assertThat(rig.dataDir.toFile().list()).containsExactly("http-token");

    String token = "/?token=" + Files.readString(rig.dataDir.resolve("http-token")).strip();
    Launched second =
        rig.launch("demo", "--port", port, "--replay", file.toString(), "--until-caught-up");
    second.awaitEnd().assertOk();
    assertThat(demo.log()).contains(token);
    assertThat(second.log()).contains(token);
  }

  @Test
  void explainsATakenPort() throws IOException {
    try (var taken =
        new ServerSocket(Integer.parseInt(port), 1, InetAddress.getLoopbackAddress())) {
      rig.launch("demo", "--port", port)
          .awaitEnd()
          .assertRefused("Port " + port + " is taken", "--port");
    }
  }
}
