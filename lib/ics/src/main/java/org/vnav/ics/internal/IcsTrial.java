package org.vnav.ics.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.vnav.core.control.Controller;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.internal.view.Display;

/** A run among tracked obstacles. */
record IcsTrial(
    Plant plant,
    Controller controller,
    Scene scene,
    Display display,
    Contacts contacts,
    Supplier<List<String>> faults)
    implements Trial {

  @Override
  public List<Observer> observers() {
    return List.of(contacts);
  }

  @Override
  public List<String> failures() {
    return faults.get();
  }

  @Override
  public Map<String, Object> figures(Verdict verdict) {
    return contacts.figures(verdict);
  }
}
