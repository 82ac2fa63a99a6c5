package org.vnav.formats.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.view.Display;

/** The report in the Chromium that is on the PATH. */
class ReportBrowserTest {
  private static final String ROBOT = "0,114,178";
  private static final String MOVER = "123,63,160";
  private static final String GOOD = "220,237,250";
  private static final String FLOOR = "246,248,251";

  /** The stage's colour at a point in metres. The frame is found from the picture's margins. */
  private static final String COLOR_AT =
      """
      ([x, y]) => {
        const c = document.getElementById('stage'), w = c.width - 60, h = c.height - 32;
        const k = Math.min(w / 10, h / 6);
        const at = [44 + w / 2 + (x - 5) * k, 8 + h / 2 - (y - 3) * k];
        const copy = new OffscreenCanvas(c.width, c.height).getContext('2d');
        copy.drawImage(c, 0, 0);
        return copy.getImageData(...at, 1, 1).data.slice(0, 3).join();
      }
      """;

  @TempDir static Path folder;
  private static Playwright playwright;
  private static Browser browser;

  private final List<String> complaints = new ArrayList<>();
  private com.microsoft.playwright.Page page;

  @BeforeAll
  static void launch() {
    Optional<Path> chromium =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(directory -> Path.of(directory, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent(), "chromium is not on the PATH");
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    List<String> quiet =
        List.of(
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND");
    browser =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions().setExecutablePath(chromium.get()).setArgs(quiet));
    PlaywrightAssertions.setDefaultAssertionTimeout(120_000);
  }

  @AfterAll
  static void quit() {
    if (playwright != null) {
      playwright.close();
    }
  }

  private void open(Path file) {
    page = browser.newPage(new Browser.NewPageOptions().setViewportSize(1280, 900));
    page.setDefaultTimeout(120_000);
    page.onPageError(complaints::add);
    page.onConsoleMessage(message -> complaints.add(message.text()));
    page.onRequest(
        request -> {
          if (!request.isNavigationRequest()) {
            complaints.add("asked for " + request.url());
          }
        });
    page.navigate(file.toUri().toString());
    page.waitForSelector("body[data-ready]");
  }

  @AfterEach
  void nothingWentWrongAndNothingWasFetched() {
    page.close();
    assertThat(complaints).isEmpty();
  }

  private void slideTo(double time) {
    page.locator("#time")
        .evaluate("(e, t) => { e.value = t; e.dispatchEvent(new Event('input')); }", time);
  }

  private Object colorAt(double x, double y) {
    return page.evaluate(COLOR_AT, List.of(x, y));
  }

  @Test
  void playsPausesAndSeeks() {
    open(Exhibit.report(folder.resolve("play.html"), Display.NONE));
    assertThat(page.textContent("#clock")).as("opens at the violation").isEqualTo("4.70 s");
    page.click("#events button.warn");
    assertThat(page.textContent("#clock")).isEqualTo("1.00 s");
    page.keyboard().press("Shift+ArrowRight");
    assertThat(page.textContent("#clock")).isEqualTo("2.00 s");
    page.selectOption("#rate", "0.25");
    page.click("#play");
    PlaywrightAssertions.assertThat(page.locator("#clock")).not().hasText("2.00 s");
    page.click("#play");
    String paused = page.textContent("#clock");
    page.evaluate("() => new Promise(done => setTimeout(() => requestAnimationFrame(done), 200))");
    assertThat(page.textContent("#clock")).isEqualTo(paused);
    page.selectOption("#rate", "64");
    page.click("#play");
    PlaywrightAssertions.assertThat(page.locator("#clock")).hasText("8.00 s");
    assertThat(page.textContent("#play")).isEqualTo("Play");
  }

  @Test
  void drawsTheWorldAndTheSliceOfTheChosenTime() {
    open(Exhibit.report(folder.resolve("draw.html"), Display.of(Exhibit.SLICER)));
    slideTo(0);
    assertThat(colorAt(1, 1.4)).isEqualTo(ROBOT);
    assertThat(colorAt(3.2, 4.5)).isEqualTo(MOVER);
    assertThat(colorAt(4.5, 2.5)).isEqualTo(GOOD);
    assertThat(colorAt(6.5, 2.5)).isNotIn(GOOD, FLOOR);
    slideTo(2.1);
    assertThat(colorAt(3.1, 1.4)).isEqualTo(ROBOT);
    assertThat(colorAt(1.5, 1.25)).as("the trail").isEqualTo(ROBOT);
    assertThat(colorAt(1.92, 5.6)).as("the blade, turned anticlockwise").isEqualTo(MOVER);
    assertThat(colorAt(6.5, 2.5)).isEqualTo(GOOD);
    assertThat(page.textContent("#caption")).isEqualTo("second 2");
    slideTo(5.1);
    assertThat(colorAt(7.5, 4.5)).as("in view").isNotEqualTo(GOOD);
    assertThat(colorAt(8.5, 3.8)).as("behind the screen").isEqualTo(GOOD);
    assertThat(colorAt(5.6, 3.5)).as("the walker").isEqualTo(MOVER);
    slideTo(6.8);
    assertThat(page.textContent("#caption")).contains("Nothing was recorded");
    page.click("#follow");
    assertThat(page.getAttribute("#follow", "aria-pressed")).isEqualTo("true");
  }

  @Test
  void showsAMethodsOwnLayersAndChartsAndKeepsTextAsText() {
    open(Exhibit.report(folder.resolve("extras.html"), Exhibit.EXTRAS));
    assertThat(page.locator("#legend li").allTextContents())
        .contains("tree", "seen free", "scan", "plan", "violation");
    assertThat(page.locator("#charts h2").allTextContents())
        .containsExactly("Clearance", "Speed", "Voltage");
    slideTo(3);
    assertThat(page.locator("#charts b").allTextContents())
        .containsExactly("0.950 m", "1.000 m/s", "1.000 m/s", "6.000 V");
    assertThat(colorAt(0.5, 2.5)).isNotEqualTo(FLOOR);
    assertThat(page.textContent("#figures")).contains("lap time9.5");
    assertThat(page.textContent("#verdict")).isEqualTo("1 violation");
    assertThat(page.textContent("#promise")).contains("nothing is guaranteed");
    assertThat(page.title()).startsWith(Exhibit.ODD_NAME);
    assertThat(page.textContent("#events .violation")).contains(Exhibit.ODD_NAME);
    assertThat(page.locator("img").count()).isZero();
  }

  @Test
  void aReportWithNoSamplesSaysSo() {
    Path file = folder.resolve("empty.html");
    new Report("empty", Exhibit.SCENE, Display.of(Exhibit.SLICER), false)
        .write(file, Exhibit.outcome(new Judge(Exhibit.WORLD), 0));
    open(file);
    assertThat(page.textContent("#notice")).isEqualTo("No motion was recorded.");
  }
}
