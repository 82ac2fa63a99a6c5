package org.vnav.formats.internal.bag;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.vnav.core.internal.Text;

/** Scans an MCAP file forward. It needs no summary, which a cut file lacks. */
final class McapReader implements StorageReader {
  private final CheckedInputStream in;
  private final Request request;
  private final Map<Integer, String> schemas = new HashMap<>();
  private final Map<Integer, Topic> channels = new HashMap<>();
  private final BitSet wanted = new BitSet();
  private final Buffer record = new Buffer();
  private final Buffer unpacked = new Buffer();

  /** The records of the current chunk that are still to come. */
  private ByteBuffer chunk = ByteBuffer.allocate(0);

  /** False in a damaged chunk, whose channels are still worth having. */
  private boolean chunkTrusted;

  /** The offsets in the file of the current record and of the next. */
  private long start;

  private long end;
  private boolean finished;
  private long orphans;

  McapReader(InputStream stream, Request request) {
    in = new CheckedInputStream(stream, new CRC32());
    this.request = request;
  }

  @Override
  public boolean next(Message message) {
    try {
      while (chunk.hasRemaining() || !finished) {
        if (chunk.hasRemaining() ? inChunk(message) : inFile(message)) {
          return true;
        }
      }
    } catch (EOFException e) {
      flaw("the file is cut short");
    } catch (BufferUnderflowException e) {
      flaw("reading stopped: a record is shorter than its fields");
    } catch (IOException e) {
      flaw("reading stopped: " + e.getMessage());
    }
    finished = true;
    chunk = ByteBuffer.allocate(0);
    if (orphans > 0) {
      request.flaws().accept(Text.count(orphans) + " messages belong to no known topic");
      orphans = 0;
    }
    return false;
  }

  private boolean inFile(Message message) throws IOException {
    if (end == 0) {
      magic();
      end = Long.BYTES;
    }
    start = end;
    int crcSoFar = (int) in.getChecksum().getValue();
    ByteBuffer prefix = read(Mcap.PREFIX);
    int opcode = prefix.get() & 0xFF;
    long length = prefix.getLong();
    if (opcode == 0 || length < 0) {
      throw new Damage("the file is cut short, or damaged");
    }
    end = start + Mcap.PREFIX + length;
    switch (opcode) {
      case Mcap.SCHEMA, Mcap.CHANNEL, Mcap.MESSAGE -> {
        return take(opcode, read(length), message);
      }
      case Mcap.CHUNK -> openChunk(length);
      case Mcap.DATA_END -> {
        int crc = read(length).getInt();
        if (crc != 0 && crc != crcSoFar) {
          request.flaws().accept("the data fails its checksum, so messages may be altered");
        }
      }
      case Mcap.FOOTER -> {
        skip(length);
        magic();
        finished = true;
        if (in.read() >= 0) {
          flaw("bytes after the footer were not read");
        }
      }
      default -> skip(length);
    }
    return false;
  }

  private void openChunk(long length) throws IOException {
    boolean whole = record.fill(in, length);
    if (!whole) {
      flaw("the file is cut short");
      finished = true;
    }
    try {
      unpack(record.view(), whole);
    } catch (BufferUnderflowException e) {
      if (whole) {
        throw e;
      }
    }
  }

  private void unpack(ByteBuffer body, boolean whole) throws Damage {
    body.getLong(); // the time of the first message
    body.getLong(); // and of the last
    long size = body.getLong();
    int crc = body.getInt();
    String compression = string(body);
    long stored = body.getLong();
    body.limit(body.position() + (int) Math.max(0, Math.min(stored, body.remaining())));
    String fault = "";
    try {
      switch (compression) {
        case "" -> {}
        case "zstd" ->
            unpacked.unzstd(
                body.array(), body.arrayOffset() + body.position(), body.remaining(), size);
        case "lz4" -> Lz4Frames.unpack(body, unpacked, size);
        default -> {
          flaw("a chunk in the unknown compression '" + compression + "' was left out");
          return;
        }
      }
    } catch (IOException e) {
      fault = "cannot be unpacked (" + e.getMessage() + ")";
    }
    chunk = compression.isEmpty() ? body : unpacked.view();
    if (fault.isEmpty() && chunk.remaining() != size) {
      fault = "has the wrong size";
    } else if (fault.isEmpty() && crc != 0 && crc != crc(chunk)) {
      fault = "fails its checksum";
    }
    chunkTrusted = fault.isEmpty() || !whole;
    boolean framed = trimToWholeRecords();
    if (!chunkTrusted) {
      flaw("a chunk that " + fault + " was left out");
    } else if (whole && !framed) {
      flaw("the end of a damaged chunk was left out");
    }
  }

  /** Ends the chunk after its last whole record, and returns whether that lost nothing. */
  private boolean trimToWholeRecords() {
    int previous = chunk.position();
    int at = previous;
    while (chunk.limit() - at >= Mcap.PREFIX) {
      if (chunk.get(at) == 0) {
        // Blocks that never reached the disk read as zeros, from inside the record before.
        at = previous;
        break;
      }
      long length = chunk.getLong(at + 1);
      if (length < 0 || length > chunk.limit() - at - Mcap.PREFIX) {
        break;
      }
      previous = at;
      at += Mcap.PREFIX + (int) length;
    }
    boolean all = at == chunk.limit();
    chunk.limit(at);
    return all;
  }

  private boolean inChunk(Message message) throws Damage {
    int opcode = chunk.get() & 0xFF;
    int length = (int) chunk.getLong();
    int next = chunk.position() + length;
    int limit = chunk.limit();
    try {
      return (chunkTrusted || opcode != Mcap.MESSAGE) && take(opcode, chunk.limit(next), message);
    } finally {
      chunk.limit(limit).position(next);
    }
  }

  /** Takes in one record, and returns whether it is a wanted message. */
  private boolean take(int opcode, ByteBuffer body, Message message) throws Damage {
    if (opcode == Mcap.MESSAGE) {
      int id = body.getShort() & 0xFFFF;
      Topic topic = channels.get(id);
      if (topic == null) {
        orphans++;
      } else if (wanted.get(id)) {
        message.topic = topic;
        message.sequence = body.getInt();
        message.logTime = body.getLong();
        message.publishTime = body.getLong();
        message.payload(body.array(), body.arrayOffset() + body.position(), body.remaining());
        return true;
      }
    } else if (opcode == Mcap.SCHEMA) {
      schemas.put(body.getShort() & 0xFFFF, string(body));
    } else if (opcode == Mcap.CHANNEL) {
      int id = body.getShort() & 0xFFFF;
      String type = schemas.getOrDefault(body.getShort() & 0xFFFF, "");
      if (!channels.containsKey(id)) {
        Topic topic = new Topic(string(body), type, string(body));
        channels.put(id, topic);
        wanted.set(id, request.wanted().test(topic));
      }
    }
    if (schemas.size() > MAX_TOPICS || channels.size() > MAX_TOPICS) {
      throw new Damage("there are more than " + Text.count(MAX_TOPICS) + " topics");
    }
    return false;
  }

  private static String string(ByteBuffer body) throws Damage {
    int length = body.getInt();
    if (length < 0 || length > MAX_NAME) {
      throw new Damage("a name is longer than " + Text.count(MAX_NAME) + " bytes");
    }
    byte[] bytes = new byte[length];
    body.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static int crc(ByteBuffer bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes.duplicate());
    return (int) crc.getValue();
  }

  private void magic() throws IOException {
    if (read(Long.BYTES).getLong() != Mcap.MAGIC) {
      throw new Damage("the MCAP magic is missing");
    }
  }

  private ByteBuffer read(long count) throws IOException {
    if (!record.fill(in, count)) {
      throw new EOFException();
    }
    return record.view();
  }

  private void skip(long count) throws IOException {
    for (long left = count; left > 0; left -= record.size) {
      read(Math.min(left, record.array.length));
    }
  }

  private void flaw(String what) {
    request.flaws().accept(what + " (record at byte " + Text.count(start) + ")");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
