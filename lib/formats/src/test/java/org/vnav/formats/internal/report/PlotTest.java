package org.vnav.formats.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.Promise;
import org.vnav.core.control.State;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Picture;

class PlotTest {
  private static Picture picture(Display display, double time) {
    return new Picture(Exhibit.SCENE, display, Promise.NONE, time, new State());
  }

  private static int colorAt(WorldPainter painter, double x, double y) {
    return painter.image.getRGB((int) (100 * x), (int) (100 * (6 - y))) & 0xffffff;
  }

  @Test
  void paintsTheSliceMoversAndShadowsOfItsTime() {
    WorldPainter early = new WorldPainter(picture(Display.of(Exhibit.SLICER), 2), 100);
    int good = colorAt(early, 0.5, 0.5);
    assertThat(colorAt(early, 6.9, 2.5)).isEqualTo(good);
    assertThat(colorAt(early, 7.1, 2.5)).isNotEqualTo(good);
    assertThat(colorAt(early, 2, 5.5))
        .as("blade and walker")
        .isEqualTo(colorAt(early, 2.5, 3.5))
        .isNotEqualTo(good);
    assertThat(early.legend.keySet())
        .containsExactly("fine", "doomed", "field of view", "obstacle", "mover", "goal", "start");
    WorldPainter late = new WorldPainter(picture(Display.of(Exhibit.SLICER), 7), 100);
    assertThat(colorAt(late, 7.5, 4.5)).as("in view").isNotEqualTo(good);
    assertThat(colorAt(late, 8.5, 3.8)).as("behind the screen").isEqualTo(good);
  }

  @Test
  void writesAPngWithAMethodsLayersAndAnyTitle(@TempDir Path folder) throws IOException {
    Picture picture = picture(Exhibit.EXTRAS, 0);
    assertThat(new WorldPainter(picture, 10).legend)
        .containsKeys("tree", "seen free", "scan", "plan");
    Path file = folder.resolve("plot.png");
    Plot.write(file, "Tür 門 " + Exhibit.ODD_NAME, picture, 800);
    BufferedImage image = ImageIO.read(file.toFile());
    assertThat(image.getWidth()).isEqualTo(800);
    assertThat(image.getRGB(0, 20, 800, 30, null, 0, 800))
        .as("the title")
        .contains(0xffffffff, WorldPainter.INK.getRGB());
  }
}
