package org.vnav.formats.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.InputException;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aFailureLeavesTheOldFileAndNoOther() throws IOException {
    Path file = Files.writeString(folder.resolve("k"), "old");
    IoConsumer<OutputStream> fillsTheDisk =
        out -> {
          out.write(new byte[1 << 20]);
          assertThat(file).hasContent("old");
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, fillsTheDisk))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("k: cannot write this file: No space left");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("k");
  }

  @Test
  void linksAndPermissionsAreKept() throws IOException {
    Path file = folder.resolve("new/folder/k");
    AtomicFile.writeText(file, "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("new/folder/k"));
    AtomicFile.writeText(link, "new");
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThatThrownBy(() -> AtomicFile.writeText(folder, "")).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> AtomicFile.writeText(file.resolve("x"), ""))
        .hasMessageContaining("not a folder");
  }

  @Test
  @Timeout(60)
  void aPipeIsWrittenToAndNotReplaced() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    CompletableFuture<byte[]> read = CompletableFuture.supplyAsync(() -> InputFiles.read(pipe, 9));
    AtomicFile.writeText(pipe, "through");
    assertThat(read.get()).asString().isEqualTo("through");
    assertThat(Files.isRegularFile(pipe)).isFalse();
  }
}
