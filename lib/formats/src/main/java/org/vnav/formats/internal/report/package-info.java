/**
 * Pictures: the PNG plot and the HTML replay. Both draw any scene with whatever a method's {@link
 * org.vnav.core.internal.view.Display} adds, and neither needs a font, a display or a network.
 */
@NullMarked
package org.vnav.formats.internal.report;

import org.jspecify.annotations.NullMarked;
