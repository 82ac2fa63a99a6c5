package org.vnav.recording.internal.validate;

import java.util.List;
import org.vnav.core.internal.Quoting;

/** A validation as JUnit XML, with one test case for each check. */
public final class JunitXml {
  private JunitXml() {}

  /** With {@code strict}, a warning is a failure. */
  public static String of(String bag, Validation validation, boolean strict) {
    List<Finding> findings = validation.findings();
    StringBuilder cases = new StringBuilder();
    int failures = 0;
    int skipped = 0;
    for (Finding finding : findings) {
      String message = " message=\"" + Quoting.xml(finding.lines().get(0)) + "\"";
      String text = Quoting.xml(String.join("\n", finding.lines()));
      cases.append("    <testcase classname=\"vnav.validate\" name=\"" + finding.check() + "\">");
      if (Validation.fails(finding, strict)) {
        failures++;
        cases.append("<failure" + message + ">" + text + "</failure>");
      } else if (finding.result() == Finding.Result.NOT_CHECKED) {
        skipped++;
        cases.append("<skipped" + message + "/>");
      } else {
        cases.append("<system-out>" + finding.result().label() + ": " + text + "</system-out>");
      }
      cases.append("</testcase>\n");
    }
    StringBuilder summary = new StringBuilder(validation.headline());
    validation.notes().forEach(note -> summary.append("\nnote: ").append(note));
    summary.append("\npromise: ").append(Validation.PROMISE);
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <testsuites>
          <testsuite name="%s" tests="%s" failures="%s" errors="0" skipped="%s">
        %s    <system-out>%s</system-out>
          </testsuite>
        </testsuites>
        """
        .formatted(
            Quoting.xml(bag),
            findings.size(),
            failures,
            skipped,
            cases,
            Quoting.xml(summary.toString()));
  }
}
