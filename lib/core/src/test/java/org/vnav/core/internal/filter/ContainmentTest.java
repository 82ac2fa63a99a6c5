package org.vnav.core.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.vnav.core.internal.filter.Containment.Mode;

class ContainmentTest {
  /** A point at x in the interval [-10, 10], carried by a wind, with inputs -2 to 2. */
  private record Strip(double x, double wind) implements Envelope {
    @Override
    public boolean inside() {
      return Math.abs(x) <= 10;
    }

    @Override
    public int choices() {
      return 5;
    }

    @Override
    public void choice(int index, double[] input) {
      input[0] = index - 2;
    }

    @Override
    public int stepsToBreach(double[] input, int horizon) {
      int steps = 1;
      while (steps <= horizon && Math.abs(x + steps * (input[0] + wind)) <= 10) {
        steps++;
      }
      return steps;
    }

    @Override
    public double detriment(double[] input, int horizon) {
      return Math.abs(x + input[0] + wind);
    }
  }

  private static void expect(Strip strip, boolean blending, Mode mode, double input, int steps) {
    Containment containment = new Containment(1, 4, blending);
    double[] out = new double[1];
    assertThat(containment.filter(strip, new double[] {1.5}, out)).isEqualTo(mode);
    assertThat(out[0]).isEqualTo(input);
    assertThat(containment.stepsToBreach()).isEqualTo(steps);
  }

  @Test
  void theFourModes() {
    expect(new Strip(0, 0), false, Mode.FREE, 1.5, 5);
    expect(new Strip(6, 0), false, Mode.CORRECTING, 1, 3);
    expect(new Strip(7, 3), false, Mode.EVADING, -2, 1);
    expect(new Strip(11, 0), false, Mode.OUTSIDE, -2, 0);
    expect(new Strip(9.5, 3), false, Mode.OUTSIDE, -2, 1);
  }

  @Test
  void blendingFadesAsTheBreachNears() {
    expect(new Strip(6, 0), true, Mode.CORRECTING, 0.5 * 1.5 + 0.5 * 1, 3);
    expect(new Strip(8, 0), true, Mode.CORRECTING, 0.25 * 1.5, 2);
    expect(new Strip(9, 0), true, Mode.CORRECTING, 0, 1);
  }
}
