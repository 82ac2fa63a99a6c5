package org.vnav.formats.internal.report;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Plant;
import org.vnav.formats.internal.text.CsvWriter;

/** Writes a run's true states and commands as CSV. Call {@link #flush} at the end. */
public final class Trace implements Observer {
  private final CsvWriter csv;
  private final boolean hasHeading;
  private final int extras;

  public Trace(OutputStream out, Plant plant) {
    csv = new CsvWriter(out);
    hasHeading = plant.hasHeading();
    extras = plant.extraColumns().size();
    List<String> header = new ArrayList<>(List.of("t", "x", "y", "vx", "vy"));
    if (hasHeading) {
      header.add("heading");
    }
    header.addAll(plant.extraColumns());
    header.addAll(plant.inputColumns());
    csv.row(header.toArray(String[]::new));
  }

  @Override
  public void sampled(double time, State truth, Command command) {
    csv.number(time).number(truth.x).number(truth.y).number(truth.vx).number(truth.vy);
    if (hasHeading) {
      csv.number(truth.heading);
    }
    for (int k = 0; k < extras; k++) {
      csv.number(truth.extra[k]);
    }
    for (double value : command.values) {
      csv.number(value);
    }
    csv.endRow();
  }

  public void flush() {
    csv.flush();
  }
}
