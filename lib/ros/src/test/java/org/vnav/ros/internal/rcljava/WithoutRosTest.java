package org.vnav.ros.internal.rcljava;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.InputException;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.cdr.RosPackage;

/** What can be shown of the rcljava back end with no workspace. */
public class WithoutRosTest {
  @RosPackage("made_up/msg")
  @SuppressWarnings("ArrayRecordComponent")
  public static final class MadeUp {
    private MadeUp() {}

    public record Leaf(String frameId) {}

    public record Tree(Leaf first, List<Leaf> others, double[] sizes) {}
  }

  /** Shaped as ros2_java's generator shapes a message. */
  public static final class LeafBean {
    private String frameId;

    public String getFrameId() {
      return frameId;
    }

    public void setFrameId(String value) {
      frameId = value;
    }
  }

  public static final class TreeBean {
    private LeafBean first;
    private List<LeafBean> others;
    private List<Double> sizes;

    public LeafBean getFirst() {
      return first;
    }

    public void setFirst(LeafBean value) {
      first = value;
    }

    public List<LeafBean> getOthers() {
      return others;
    }

    public void setOthers(List<LeafBean> value) {
      others = value;
    }

    public List<Double> getSizes() {
      return sizes;
    }

    public void setSizes(double[] value) {
      sizes = Arrays.stream(value).boxed().toList();
    }
  }

  private static final MessageType<MadeUp.Tree> TREE = MessageType.of(MadeUp.Tree.class);

  @Test
  void copiesNestedMessagesListsAndArraysBothWays() {
    Map<String, Class<?>> classes =
        Map.of("made_up/msg/Tree", TreeBean.class, "made_up/msg/Leaf", LeafBean.class);
    Converter converter = new Converter(TREE, classes::get);
    byte[] cdr =
        TREE.encode(
            new MadeUp.Tree(
                new MadeUp.Leaf("a"), List.of(new MadeUp.Leaf("b")), new double[] {1, 2.5}));
    TreeBean bean = (TreeBean) converter.fromCdr(cdr);
    assertThat(bean.getFirst().getFrameId()).isEqualTo("a");
    assertThat(bean.getOthers()).extracting(LeafBean::getFrameId).containsExactly("b");
    assertThat(bean.getSizes()).containsExactly(1.0, 2.5);
    assertThat(converter.toCdr(bean)).isEqualTo(cdr);
  }

  @Test
  void namesTheMissingPackageOrField() {
    assertThatThrownBy(
            () -> Converter.generatedClass("nav_msgs/msg/Path", getClass().getClassLoader()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("build the package nav_msgs");
    assertThatThrownBy(() -> new Converter(TREE, name -> LeafBean.class))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("getFirst");
  }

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
