package org.vnav.formats.internal.bag;

import com.github.luben.zstd.Zstd;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/** Writes MCAP in the profile {@code ros2}: zstd chunks, checksums, indexes and a summary. */
final class McapWriter implements Closeable {
  private static final int CHUNK_BYTES = 768 << 10;

  private final OutputStream out;
  private final CRC32 dataCrc = new CRC32();
  private final Map<String, Integer> schemaIds = new HashMap<>();
  private final List<Channel> channels = new ArrayList<>();
  private final Fields schemaRecords = new Fields();
  private final Fields channelRecords = new Fields();
  private final Fields chunkIndexes = new Fields();
  private final Fields chunk = new Fields();
  private final Span chunkSpan = new Span();
  private final Span span = new Span();
  private byte[] packed = new byte[0];
  private long offset;
  private int chunks;

  private static final class Channel {
    final Fields index = new Fields();
    long count;
  }

  /** The times and the number of some messages. */
  static final class Span {
    long first;
    long last;
    long count;

    void add(long time) {
      first = count == 0 ? time : Math.min(first, time);
      last = count == 0 ? time : Math.max(last, time);
      count++;
    }
  }

  McapWriter(OutputStream out) throws IOException {
    this.out = out;
    write(new Fields().u64(Mcap.MAGIC).begin(Mcap.HEADER).string("ros2").string("vnav").end());
  }

  /** Declares a topic, and returns its number, from 0. */
  int channel(Topic topic, String definition, String qos) throws IOException {
    Integer schema = schemaIds.get(topic.type());
    if (schema == null) {
      schema = schemaIds.size() + 1;
      schemaIds.put(topic.type(), schema);
      Fields record = new Fields().begin(Mcap.SCHEMA).u16(schema).string(topic.type());
      write(record.string("ros2msg").string(definition).end());
      schemaRecords.raw(record);
    }
    channels.add(new Channel());
    Fields record = new Fields().begin(Mcap.CHANNEL).u16(channels.size()).u16(schema);
    record.string(topic.name()).string(topic.encoding());
    write(record.sized(new Fields().string("offered_qos_profiles").string(qos)).end());
    channelRecords.raw(record);
    return channels.size() - 1;
  }

  void message(int number, long time, byte[] data, int length) throws IOException {
    Channel channel = channels.get(number);
    channel.index.u64(time).u64(chunk.size());
    chunk.begin(Mcap.MESSAGE).u16(number + 1).u32((int) channel.count++);
    chunk.u64(time).u64(time).raw(data, length).end();
    chunkSpan.add(time);
    span.add(time);
    if (chunk.size() >= CHUNK_BYTES) {
      flush();
    }
  }

  long count(int number) {
    return channels.get(number).count;
  }

  Span span() {
    return span;
  }

  /** Ends the chunk, so that the messages so far outlive the process. */
  void flush() throws IOException {
    if (chunkSpan.count > 0) {
      writeChunk();
      chunk.clear();
      chunkSpan.count = 0;
    }
    out.flush();
  }

  private void writeChunk() throws IOException {
    int bound = (int) Zstd.compressBound(chunk.size());
    packed = packed.length < bound ? new byte[bound] : packed;
    int size = (int) Zstd.compressByteArray(packed, 0, bound, chunk.array(), 0, chunk.size(), 1);
    long start = offset;
    Fields record = new Fields().begin(Mcap.CHUNK).u64(chunkSpan.first).u64(chunkSpan.last);
    record.u64(chunk.size()).u32(chunk.crc()).string("zstd");
    write(record.u64(size).raw(packed, size).end());

    long indexStart = offset;
    Fields indexOffsets = new Fields();
    for (int id = 1; id <= channels.size(); id++) {
      Fields index = channels.get(id - 1).index;
      if (index.size() > 0) {
        indexOffsets.u16(id).u64(offset);
        write(new Fields().begin(Mcap.MESSAGE_INDEX).u16(id).sized(index).end());
        index.clear();
      }
    }
    chunkIndexes.begin(Mcap.CHUNK_INDEX).u64(chunkSpan.first).u64(chunkSpan.last);
    chunkIndexes.u64(start).u64(indexStart - start).sized(indexOffsets).u64(offset - indexStart);
    chunkIndexes.string("zstd").u64(size).u64(chunk.size()).end();
    chunks++;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
      write(new Fields().begin(Mcap.DATA_END).u32((int) dataCrc.getValue()).end());
      Fields summary = new Fields();
      Fields groups = new Fields();
      for (Fields group : List.of(schemaRecords, channelRecords, statistics(), chunkIndexes)) {
        if (group.size() > 0) {
          groups.begin(Mcap.SUMMARY_OFFSET).u8(group.array()[0]);
          groups.u64(offset + summary.size()).u64(group.size()).end();
          summary.raw(group);
        }
      }
      long groupsStart = offset + summary.size();
      // The summary's checksum covers the footer up to the checksum itself.
      summary.raw(groups).u8(Mcap.FOOTER).u64(20).u64(offset).u64(groupsStart);
      write(summary.u32(summary.crc()).u64(Mcap.MAGIC));
    }
  }

  private Fields statistics() {
    Fields counts = new Fields();
    for (int number = 0; number < channels.size(); number++) {
      counts.u16(number + 1).u64(count(number));
    }
    Fields record = new Fields().begin(Mcap.STATISTICS).u64(span.count).u16(schemaIds.size());
    record.u32(channels.size()).u32(0).u32(0).u32(chunks);
    return record.u64(span.first).u64(span.last).sized(counts).end();
  }

  private void write(Fields fields) throws IOException {
    out.write(fields.array(), 0, fields.size());
    dataCrc.update(fields.array(), 0, fields.size());
    offset += fields.size();
  }
}
