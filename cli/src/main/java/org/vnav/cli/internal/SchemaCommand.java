package org.vnav.cli.internal;

import org.vnav.formats.internal.init.Template;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    description = "Print the JSON Schema of world files, for an editor.",
    footer = {"", "Example:", "  vnav schema > " + Template.SCHEMA})
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class SchemaCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    spec.commandLine().getOut().print(Template.schema());
  }
}
