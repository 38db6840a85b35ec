package dev.shopwindow.e2e.faults;

import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.e2e.rig.Launched;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TemporaryFolderSlowCheck {
  @AutoClose private final Rig rig = new Rig();
  private final Path temporary = rig.folder.resolve("tmp");

  @Test
  void clearsAwayWhatAKillHasLeftAndNamesAFolderThatWasEmptied() throws IOException {
    Files.createDirectory(temporary);
    rig.send(sale("09:00:10", "10.00"));
    Launched killed = launch();
    killed.awaitLog("Batch 0");
    killed.kill();
    String[] litter = temporary.toFile().list();

    Launched cleaned = launch();
    rig.send(sale("09:00:20", "2.50"));
    cleaned.awaitLog("12.50");
    assertThat(temporary.toFile().list()).hasSize(1).doesNotContain(litter);

    FileUtils.cleanDirectory(temporary.toFile());
    rig.send(sale("09:00:30", "1.00"));
    cleaned.awaitEnd().assertRefused("has emptied the temporary folder", temporary.toString());
    assertThat(cleaned.log()).doesNotContain("reset");

    rig.consume().assertOk();
    assertThat(rig.days()).extracting(DayTotal::totalCost).containsExactly(money("13.50"));
  }

  private Launched launch() {
    return Launched.with(rig, Map.of("JAVA_OPTS", "-Djava.io.tmpdir=tmp"), "consume");
  }
}
