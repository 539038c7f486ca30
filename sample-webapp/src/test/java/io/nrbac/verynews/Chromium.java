package io.nrbac.verynews;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** A real browser, if {@code chromium} and {@code chromedriver} are on the path. */
final class Chromium implements AutoCloseable {
  private final ChromeDriver driver;
  private final String base;

  Chromium(int port) {
    Optional<File> browser = onPath("chromium");
    Optional<File> remote = onPath("chromedriver");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(browser.orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--hide-scrollbars",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(remote.orElseThrow()).build(),
            options);
    base = "http://127.0.0.1:" + port;
    resize(1200, 800);
  }

  static void assumeInstalled() {
    if (onPath("chromium").isEmpty() || onPath("chromedriver").isEmpty()) {
      assertThat(System.getenv("CI")).as("The browser may not be skipped in CI").isNull();
      System.err.println(
          "Skipping the browser tests: put chromium and chromedriver on the path to run them.");
      assumeTrue(false, "Skipped: there is no browser.");
    }
  }

  private static Optional<File> onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst();
  }

  Chromium open(String path) {
    driver.get(base + path);
    return this;
  }

  Chromium follow(String text) {
    return leave(() -> driver.findElement(By.partialLinkText(text)).click());
  }

  Chromium press(String text) {
    return leave(() -> driver.findElement(By.xpath("//button[.='" + text + "']")).click());
  }

  /** Types with the keyboard into the first element that a selector finds. */
  Chromium type(String selector, CharSequence... keys) {
    driver.findElement(By.cssSelector(selector)).sendKeys(keys);
    return this;
  }

  /** Types, and sends the form with the Enter key. */
  Chromium enter(String selector, String text) {
    return leave(() -> type(selector, text, "\n"));
  }

  String text() {
    return driver.findElement(By.tagName("body")).getText();
  }

  boolean scrollsSideways() {
    return (Boolean)
        driver.executeScript(
            "return document.documentElement.scrollWidth > document.documentElement.clientWidth");
  }

  void resize(int width, long height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Saves the whole page as a picture. */
  void photograph(int width, Path file) throws IOException {
    resize(width, 400);
    resize(width, (Long) driver.executeScript("return document.documentElement.scrollHeight"));
    Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
  }

  private Chromium leave(Runnable action) {
    WebElement old = driver.findElement(By.tagName("html"));
    action.run();
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInterval(Duration.ofMillis(20))
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .until(
            () ->
                !driver.findElement(By.tagName("html")).equals(old)
                    && "complete".equals(driver.executeScript("return document.readyState")));
    return this;
  }

  @Override
  public void close() {
    driver.quit();
  }
}
