package org.vnav.scenario.internal.gazebo;

/** Gazebo's two sets of names for the same systems and messages. */
public enum Spelling {
  /** For every Fortress, and for Harmonic, which calls them deprecated. */
  IGNITION("ignition-gazebo-", "ignition::gazebo::systems::", "ignition.msgs."),

  /** For Fortress from 6.16, and every later Gazebo. */
  GZ("gz-sim-", "gz::sim::systems::", "gz.msgs.");

  final String library;
  final String systems;
  final String messages;

  Spelling(String library, String systems, String messages) {
    this.library = library;
    this.systems = systems;
    this.messages = messages;
  }
}
