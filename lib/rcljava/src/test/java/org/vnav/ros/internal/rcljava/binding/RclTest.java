package org.vnav.ros.internal.rcljava.binding;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.vnav.core.InputException;
import org.vnav.ros.internal.node.Middleware;
import org.vnav.ros.internal.node.SourcedContract;

/** Run by {@code test/real-stack contract}. */
class RclTest extends SourcedContract {

  @Override
  protected Middleware middleware() {
    return new Rcl();
  }

  @Test
  void refusesAnEnclaveThatItWouldIgnore() {
    assertThatThrownBy(() -> middleware().connect("/", "n", "/secure"))
        .isInstanceOf(InputException.class);
  }
}
