/** What a method has to show, apart from how a plot or a report draws it. All in world metres. */
@NullMarked
package org.vnav.core.internal.view;

import org.jspecify.annotations.NullMarked;
