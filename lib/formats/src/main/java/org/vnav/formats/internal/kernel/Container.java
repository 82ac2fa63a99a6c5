package org.vnav.formats.internal.kernel;

import static org.vnav.formats.internal.kernel.DamagedFile.check;

import com.google.protobuf.InvalidProtocolBufferException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.vnav.core.InputException;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.io.AtomicFile;
import org.vnav.formats.internal.io.FileGuard;
import org.vnav.formats.internal.kernel.proto.KernelProto;
import org.vnav.formats.internal.kernel.proto.KernelProto.Block;
import org.vnav.formats.internal.kernel.proto.KernelProto.Header;
import org.vnav.formats.internal.kernel.proto.KernelProto.Source;

/**
 * What every kernel file has, whatever the robot: checksummed frames, a world, and streams of
 * blocks.
 *
 * @param streams those that follow the world's sources
 */
public record Container(Header header, WorldFile world, List<List<Block>> streams) {
  /** The latest version. A file has the earliest that can hold it. */
  public static final int VERSION = 2;

  private static final byte[] MAGIC = {(byte) 0x89, 'V', 'N', 'A', 'V', '\r', '\n', 0x1a};
  private static final int MOST_STREAMS = 1 << 21;
  private static final int MOST_SOURCE_BYTES = 1 << 29;
  private static final String REMEDY = "make it again with: vnav compute WORLD -o FILE";

  /** Whether a file starts as a kernel file does. */
  public static boolean isKernelFile(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
    } catch (IOException e) {
      return false;
    }
  }

  /** Writes a file, or leaves what was there, and returns its size. */
  public long write(Path path) {
    Header.Builder whole =
        header.toBuilder().setVersion(Math.max(1, header.getVersion())).clearSources();
    List<List<Block>> all = new ArrayList<>();
    for (Map.Entry<String, byte[]> source : world.sources().entrySet()) {
      whole.addSources(Source.newBuilder().setName(source.getKey()));
      all.add(Blocks.split(source.getValue()));
    }
    all.addAll(streams);
    long[] size = {MAGIC.length};
    AtomicFile.write(
        path,
        plain -> {
          CheckedOutputStream out = new CheckedOutputStream(plain, new CRC32C());
          out.write(MAGIC);
          size[0] +=
              writeFrame(
                  out, KernelProto.Record.newBuilder().setHeader(whole.setStreams(all.size())));
          for (int stream = 0; stream < all.size(); stream++) {
            for (Block block : all.get(stream)) {
              size[0] +=
                  writeFrame(
                      out,
                      KernelProto.Record.newBuilder()
                          .setBlock(block.toBuilder().setStream(stream)));
            }
          }
          size[0] +=
              writeFrame(
                  out,
                  KernelProto.Record.newBuilder().setEnd(KernelProto.End.getDefaultInstance()));
          out.flush();
        });
    return size[0];
  }

  private static int writeFrame(CheckedOutputStream out, KernelProto.Record.Builder record)
      throws IOException {
    byte[] bytes = record.build().toByteArray();
    writeInt(out, bytes.length);
    out.write(bytes);
    writeInt(out, (int) out.getChecksum().getValue());
    return bytes.length + 8;
  }

  private static void writeInt(OutputStream out, int value) throws IOException {
    out.write(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(value).array());
  }

  /** Reads a file and decodes it; any fault in either becomes an {@link InputException}. */
  public static <T> T read(Path path, Function<Container, T> decoder) {
    FileGuard.reading(path);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path), 1 << 16)) {
      return decoder.apply(read(new CheckedInputStream(in, new CRC32C())));
    } catch (NoSuchFileException e) {
      throw new InputException(
          path.toString(),
          "there is no such file",
          "check the path, or " + REMEDY.replace(" again", ""));
    } catch (DamagedFile | InvalidProtocolBufferException e) {
      throw new InputException(
          path.toString(), "the kernel file is damaged: " + e.getMessage(), REMEDY);
    } catch (IOException e) {
      throw new InputException(
          path.toString(), "cannot be read: " + e.getMessage(), "give a readable kernel file");
    } catch (InputException e) {
      throw e.at(path.toString());
    }
  }

  private static Container read(CheckedInputStream in) throws IOException {
    if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
      throw new InputException("this is not a kernel file", REMEDY.replace("it again", "one"));
    }
    KernelProto.Record record = readFrame(in);
    check(record.hasHeader(), "it has no header");
    Header header = record.getHeader();
    if (header.getVersion() < 1 || header.getVersion() > VERSION) {
      throw new InputException(
          "the kernel file has format version "
              + header.getVersion()
              + ", and this vnav reads up to "
              + VERSION,
          "use a newer vnav, or " + REMEDY);
    }
    int sources = header.getSourcesCount();
    check(
        sources > 0 && sources <= header.getStreams() && header.getStreams() <= MOST_STREAMS,
        "its header is impossible");
    List<List<Block>> streams = new ArrayList<>();
    while (streams.size() < header.getStreams()) {
      streams.add(new ArrayList<>());
    }
    for (record = readFrame(in); !record.hasEnd(); record = readFrame(in)) {
      int stream = record.getBlock().getStream();
      check(
          record.hasBlock() && stream >= 0 && stream < streams.size(), "a record is out of place");
      streams.get(stream).add(record.getBlock());
    }
    check(in.read() < 0, "bytes follow its end");
    Map<String, byte[]> files = new LinkedHashMap<>();
    long room = MOST_SOURCE_BYTES;
    for (int k = 0; k < sources; k++) {
      byte[] bytes = Blocks.join(streams.get(k), room);
      room -= bytes.length;
      files.put(header.getSources(k).getName(), bytes);
    }
    return new Container(
        header, WorldFile.fromSources(files), streams.subList(sources, streams.size()));
  }

  private static KernelProto.Record readFrame(CheckedInputStream in) throws IOException {
    int length = readInt(in);
    check(length >= 0 && length <= Blocks.MOST_BYTES, "a record claims an impossible size");
    byte[] bytes = in.readNBytes(length);
    int computed = (int) in.getChecksum().getValue();
    check(readInt(in) == computed, "a checksum does not match");
    return KernelProto.Record.parseFrom(bytes);
  }

  private static int readInt(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(4);
    check(bytes.length == 4, "it is cut short");
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt();
  }
}
