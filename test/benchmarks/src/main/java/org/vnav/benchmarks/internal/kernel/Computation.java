package org.vnav.benchmarks.internal.kernel;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.vnav.benchmarks.internal.Bench;

/**
 * The medians of some runs of {@code vnav compute} as a whole process. GNU time reads the CPU time
 * and the peak resident memory, of which the greatest is given.
 *
 * @param result what the command printed
 */
record Computation(
    String name, double seconds, double cpuSeconds, double peakMegabytes, JsonObject result) {
  static Computation of(Path world, int runs) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("vnav-bench");
    Path usage = scratch.resolve("usage");
    Path kernel = scratch.resolve("k.vk");
    ProcessBuilder compute =
        new ProcessBuilder(
                "/usr/bin/time",
                "-f",
                "%M %U %S",
                "-o",
                usage.toString(),
                Bench.ROOT.resolve("vnav").toString(),
                "compute",
                world.toString(),
                "-o",
                kernel.toString(),
                "--json")
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    double[] seconds = new double[runs];
    double[] cpu = new double[runs];
    double peak = 0;
    String output = "";
    for (int run = 0; run < runs; run++) {
      long started = System.nanoTime();
      Process process = compute.start();
      output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IllegalStateException("vnav compute failed on " + world);
      }
      seconds[run] = (System.nanoTime() - started) / 1e9;
      String[] used = Files.readString(usage).trim().split(" ", -1);
      peak = Math.max(peak, Double.parseDouble(used[0]) * 1024 / 1e6);
      cpu[run] = Double.parseDouble(used[1]) + Double.parseDouble(used[2]);
    }
    for (Path file : List.of(usage, kernel, scratch)) {
      Files.delete(file);
    }
    Arrays.sort(seconds);
    Arrays.sort(cpu);
    return new Computation(
        world.getFileName().toString().replace(".yaml", ""),
        seconds[runs / 2],
        cpu[runs / 2],
        peak,
        JsonParser.parseString(output).getAsJsonObject());
  }
}
