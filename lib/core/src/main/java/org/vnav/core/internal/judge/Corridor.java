package org.vnav.core.internal.judge;

import java.util.List;
import org.vnav.core.geometry.Vec2;

/**
 * A region that the whole robot stays inside, such as a race track. Its edges do not block sight.
 *
 * @param label the rule's name in a violation
 * @param rings closed outlines; a point is inside if an odd number of them go round it
 */
public record Corridor(String label, List<List<Vec2>> rings) {}
