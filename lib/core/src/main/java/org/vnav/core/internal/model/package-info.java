/**
 * How a module extends the world file: a {@link RobotModel} or a {@link WorldBlock}, listed in
 * {@code META-INF/services}, reads its keys from a {@link Section}. It sees neither YAML nor the
 * disk, so its errors have lines and its files travel in kernel files without any work of its own.
 */
@NullMarked
package org.vnav.core.internal.model;

import org.jspecify.annotations.NullMarked;
