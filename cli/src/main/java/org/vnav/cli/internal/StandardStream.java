package org.vnav.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Standard output or error. Unlike {@link System#out}, it keeps the cause of a failed write. */
final class StandardStream extends PrintWriter {
  private static final class Watched extends FilterOutputStream {
    volatile @Nullable IOException failure;

    Watched(FileDescriptor descriptor) {
      super(new FileOutputStream(descriptor));
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
      try {
        out.write(bytes, offset, count);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }
  }

  private final Watched stream;

  StandardStream(FileDescriptor descriptor) {
    this(new Watched(descriptor));
  }

  private StandardStream(Watched stream) {
    super(stream, true, StandardCharsets.UTF_8);
    this.stream = stream;
  }

  /**
   * Flushes a writer, and says why if any of its text was lost. A reader that has closed its pipe,
   * as {@code head} does, wants no more, so that is no loss.
   */
  static Optional<String> loss(PrintWriter writer) {
    if (!writer.checkError()) {
      return Optional.empty();
    }
    IOException failure = writer instanceof StandardStream own ? own.stream.failure : null;
    if (failure == null) {
      return Optional.of("a write failed");
    }
    return isBrokenPipe(failure)
        ? Optional.empty()
        : Optional.of(String.valueOf(failure.getMessage()));
  }

  /** Java tells that only by a message in the user's language, so this breaks a pipe to compare. */
  private static boolean isBrokenPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      } catch (IOException broken) {
        return Objects.equals(broken.getMessage(), failure.getMessage());
      }
      return false;
    } catch (IOException noPipe) {
      return false;
    }
  }
}
