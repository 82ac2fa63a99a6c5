package org.vnav.benchmarks.internal.kernel;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** What these benchmarks share. */
final class Bench {
  static final Path ROOT = Path.of(System.getProperty("vnav.root", "."));

  private Bench() {}

  /** A file of the reference set beside the project; without it the benchmark ends. */
  static Path shared(String name) {
    Path path = ROOT.toAbsolutePath().normalize().resolveSibling("shared").resolve(name);
    if (!Files.exists(path)) {
      System.err.println("this benchmark needs the reference file " + path);
      System.exit(2);
    }
    return path;
  }

  static double seconds(Runnable work) {
    long started = System.nanoTime();
    work.run();
    return (System.nanoTime() - started) / 1e9;
  }

  static double median(int runs, DoubleSupplier measure) {
    double[] values = new double[runs];
    Arrays.setAll(values, run -> measure.getAsDouble());
    Arrays.sort(values);
    return values[runs / 2];
  }

  static long heapInUse() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static void row(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
