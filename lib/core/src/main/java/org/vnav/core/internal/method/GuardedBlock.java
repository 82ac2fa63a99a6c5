package org.vnav.core.internal.method;

import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Trajectory;
import org.vnav.core.world.World;

/**
 * A block of a world that brings a guard of its own. It joins the shield of every method whose
 * motions are trajectories, and other methods refuse the world.
 */
public interface GuardedBlock extends SimulatedBlock {
  /** A new guard, in its first state. */
  Guard<Trajectory> guard(World world);
}
