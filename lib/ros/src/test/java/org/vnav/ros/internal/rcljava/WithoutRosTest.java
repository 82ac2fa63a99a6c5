package org.vnav.ros.internal.rcljava;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.InputException;

/** What can be shown of the rcljava back end with no workspace. */
public class WithoutRosTest {

  @Test
  void saysWhatTheEnvironmentLacks(@TempDir Path folder) throws IOException {
    Path backEnd = folder.resolve("absent.jar");
    String jar = Files.createFile(folder.resolve("rcljava.jar")).toString();
    assertThatThrownBy(() -> Workspace.middleware("", "", backEnd))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not on CLASSPATH");
    assertThatThrownBy(() -> Workspace.middleware(jar, folder.toString(), backEnd))
        .hasMessageContaining("not on LD_LIBRARY_PATH");
    Files.createFile(folder.resolve(System.mapLibraryName("org_ros2_rcljava_rcl_java__jni")));
    assertThatThrownBy(() -> Workspace.middleware(jar, folder.toString(), backEnd))
        .hasMessageContaining("built without its rcljava back end");
  }
}
