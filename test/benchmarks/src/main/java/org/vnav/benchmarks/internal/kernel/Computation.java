package org.vnav.benchmarks.internal.kernel;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.vnav.benchmarks.internal.Bench;

/**
 * The medians of some runs of a command as a whole process. GNU time reads the CPU time and the
 * peak resident memory, of which the greatest is given.
 *
 * @param result what the command printed
 */
record Computation(
    String name, double seconds, double cpuSeconds, double peakMegabytes, JsonObject result) {
  /** Times {@code vnav compute}. */
  static Computation of(Path world, int runs) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("vnav-bench");
    Path kernel = scratch.resolve("k.vk");
    String name = world.getFileName().toString().replace(".yaml", "");
    Computation medians =
        of(name, runs, List.of("compute", world.toString(), "-o", kernel.toString()));
    Files.delete(kernel);
    Files.delete(scratch);
    return medians;
  }

  /** Times any command that takes {@code --json}, and must end with a good verdict. */
  static Computation of(String name, int runs, List<String> arguments)
      throws IOException, InterruptedException {
    Path usage = Files.createTempFile("vnav-bench", ".usage");
    List<String> line =
        new ArrayList<>(List.of("/usr/bin/time", "-f", "%M %U %S", "-o", usage.toString()));
    line.add(Bench.ROOT.resolve("vnav").toString());
    line.addAll(arguments);
    line.add("--json");
    ProcessBuilder command =
        new ProcessBuilder(line).redirectError(ProcessBuilder.Redirect.DISCARD);
    double[] seconds = new double[runs];
    double[] cpu = new double[runs];
    double peak = 0;
    String output = "";
    for (int run = 0; run < runs; run++) {
      long started = System.nanoTime();
      Process process = command.start();
      output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IllegalStateException("vnav failed: " + arguments);
      }
      seconds[run] = (System.nanoTime() - started) / 1e9;
      String[] used = Files.readString(usage).trim().split(" ", -1);
      peak = Math.max(peak, Double.parseDouble(used[0]) * 1024 / 1e6);
      cpu[run] = Double.parseDouble(used[1]) + Double.parseDouble(used[2]);
    }
    Files.delete(usage);
    Arrays.sort(seconds);
    Arrays.sort(cpu);
    return new Computation(
        name,
        seconds[runs / 2],
        cpu[runs / 2],
        peak,
        JsonParser.parseString(output).getAsJsonObject());
  }

  /** Its seconds and its CPU seconds, as multiples of another's. */
  String against(Computation other) {
    return String.format(
        Locale.ROOT, "%.1f, %.1f", seconds / other.seconds, cpuSeconds / other.cpuSeconds);
  }
}
