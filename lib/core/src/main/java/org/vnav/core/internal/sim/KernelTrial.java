package org.vnav.core.internal.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.vnav.core.control.Controller;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.pilot.MissionPilot;
import org.vnav.core.internal.solver.Explanation;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.KernelSlicer;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.Mission;

/** A run inside a kernel. */
record KernelTrial(
    Plant plant,
    Controller controller,
    Scene scene,
    Kernel kernel,
    Mission mission,
    MissionPilot pilot)
    implements Trial {
  @Override
  public List<String> failures() {
    if (kernel.viableStates() == 0) {
      return List.of("the kernel is empty: " + Explanation.ofEmptyKernel(kernel));
    }
    List<String> failures = new ArrayList<>();
    Explanation.ofState(kernel, 0, mission.position(), mission.velocity())
        .ifPresent(why -> failures.add("the start is not viable: " + why));
    pilot.outOfReach().ifPresent(goal -> failures.add(outOfReach(goal)));
    return failures;
  }

  private String outOfReach(Vec2 goal) {
    return "the goal "
        + goal
        + " is out of reach: no route inside the kernel comes within "
        + Text.number(mission.tolerance())
        + " m of it";
  }

  @Override
  public Display display() {
    return Display.of(new KernelSlicer(kernel));
  }

  @Override
  public Map<String, Object> figures(Verdict verdict) {
    return Map.of("policy", mission.policy().key());
  }
}
