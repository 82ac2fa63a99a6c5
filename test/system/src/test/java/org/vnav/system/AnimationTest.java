package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.system.Project.vnav;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnimationTest {
  private static final int ROBOT = 0xff0072b2;
  private static final String CORRIDOR =
      """
      bounds: {min: [0, 0], max: [8, 1]}
      robot: {radius: 0.2, max_acceleration: 1, max_speed: 1.5}
      mission: {start: {position: [1, 0.5]}, goals: [[7, 0.5]]}
      """;

  @TempDir Path dir;

  private Path world() throws IOException {
    return Files.writeString(dir.resolve("corridor.yaml"), CORRIDOR);
  }

  /** What a viewer shows after so many frames. */
  private static BufferedImage shown(ImageReader gif, int frames) throws IOException {
    BufferedImage screen =
        new BufferedImage(gif.getWidth(0), gif.getHeight(0), BufferedImage.TYPE_INT_RGB);
    for (int k = 0; k < frames; k++) {
      screen.getGraphics().drawImage(gif.read(k), 0, 0, null);
    }
    return screen;
  }

  /** The columns that hold the robot's colour, above the legend. */
  private static IntSummaryStatistics robotColumns(BufferedImage screen) {
    return IntStream.range(0, screen.getWidth())
        .filter(x -> IntStream.range(0, 200).anyMatch(y -> screen.getRGB(x, y) == ROBOT))
        .summaryStatistics();
  }

  @Test
  void theRobotCrossesThePictureAndLeavesNoTrail() throws IOException {
    Path file = dir.resolve("run.gif");
    assertThat(vnav("run", world(), "--duration", 8.1, "--animation", file).exit()).isZero();
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      ImageReader gif = ImageIO.getImageReaders(in).next();
      gif.setInput(in);
      assertThat(gif.getNumImages(true)).isEqualTo(21);
      assertThat(robotColumns(shown(gif, 1)).getMax()).isBetween(100, 250);
      assertThat(robotColumns(shown(gif, 21)).getMin()).isBetween(600, 750);
    }
  }

  @Test
  void aLongRunIsThinned() throws IOException {
    Path file = dir.resolve("run.gif");
    assertThat(vnav("run", world(), "--duration", 122, "--animation", file).exit()).isZero();
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      ImageReader gif = ImageIO.getImageReaders(in).next();
      gif.setInput(in);
      assertThat(gif.getNumImages(true)).as("one for each 0.8 s").isEqualTo(153);
    }
  }

  @Test
  void theWorldIsNotWrittenOver() throws IOException {
    Path world = world();
    assertThat(vnav("run", world, "--animation", world).exit()).isEqualTo(2);
    assertThat(world).hasContent(CORRIDOR);
  }
}
