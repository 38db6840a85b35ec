package dev.shopwindow.e2e.dashboard;

import dev.shopwindow.e2e.rig.Tools;
import dev.shopwindow.e2e.rig.Wait;
import java.io.File;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium, which can reach nothing but loopback. */
final class Browser implements AutoCloseable {
  // Selenium warns that it has no DevTools bindings, which are not used here.
  private static final java.util.logging.Logger SELENIUM =
      java.util.logging.Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;

  Browser() {
    SELENIUM.setLevel(Level.SEVERE);
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.WARNING);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Tools.find("chromium", "chromium-browser", "google-chrome").toFile())
            .addArguments(
                "--headless",
                "--window-size=1400,900",
                // Its sandbox refuses to run as root, as CI does.
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    // With the driver named, Selenium does not run its manager, which downloads and reports.
    File chromedriver = Tools.find("chromedriver").toFile();
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver).build(), options);
  }

  void open(String url) {
    driver.get(url);
  }

  void reload() {
    driver.navigate().refresh();
  }

  String address() {
    return driver.getCurrentUrl();
  }

  void click(String selector) {
    driver.findElement(By.cssSelector(selector)).click();
  }

  void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** The visible text of each visible element that matches, with single spaces. */
  List<String> texts(String selector) {
    String script =
        """
        return [...document.querySelectorAll(arguments[0])]
          .filter((each) => each.checkVisibility())
          .map((each) => each.innerText.replace(/\\s+/g, ' ').trim());""";
    return ((List<?>) run(script, selector)).stream().map(String::valueOf).toList();
  }

  String text(String selector) {
    return String.join("\n", texts(selector));
  }

  /** How far the middle of an element is from the left of the page. */
  double middleOf(String selector) {
    String script =
        "const box = document.querySelector(arguments[0]).getBoundingClientRect();"
            + " return box.left + box.width / 2;";
    return ((Number) run(script, selector)).doubleValue();
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** The console's errors and warnings since the last call, those of the security policy too. */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /** Waits until the page passes these assertions. */
  void await(ThrowingRunnable assertions) {
    Wait.patiently().pollInterval(Duration.ofMillis(100)).untilAsserted(assertions);
  }

  @Override
  public void close() {
    driver.quit();
  }
}
