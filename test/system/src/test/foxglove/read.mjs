// Reads an MCAP file with Foxglove's own packages, once by its index and once as a stream, with
// every checksum checked. Prints each topic's count and last message, decoded by the file's schemas.
import { readFileSync } from "node:fs";
import rosmsg from "@foxglove/rosmsg";
import serialization from "@foxglove/rosmsg2-serialization";
import { McapIndexedReader, McapStreamReader } from "@mcap/core";
import { decompress } from "fzstd";

const file = new Uint8Array(readFileSync(process.argv[2]));
const decompressHandlers = { zstd: (packed) => decompress(packed) };
const indexed = await McapIndexedReader.Initialize({
  decompressHandlers,
  readable: {
    size: async () => BigInt(file.length),
    read: async (offset, size) => file.slice(Number(offset), Number(offset + size)),
  },
});

const topics = {};
const readers = new Map();
for (const channel of indexed.channelsById.values()) {
  const schema = indexed.schemasById.get(channel.schemaId);
  const definitions = rosmsg.parse(new TextDecoder().decode(schema.data), { ros2: true });
  readers.set(channel.id, new serialization.MessageReader(definitions));
  topics[channel.topic] = { type: schema.name, count: 0 };
}
for await (const message of indexed.readMessages({ validateCrcs: true })) {
  const topic = topics[indexed.channelsById.get(message.channelId).topic];
  topic.last = readers.get(message.channelId).readMessage(message.data);
  topic.count++;
}

const stream = new McapStreamReader({ decompressHandlers, validateCrcs: true });
stream.append(file);
let streamed = 0;
for (let record; (record = stream.nextRecord()); ) {
  streamed += record.type === "Message" ? 1 : 0;
}

const plain = (_, value) =>
  ArrayBuffer.isView(value) ? Array.from(value) : typeof value === "bigint" ? Number(value) : value;
const { profile } = indexed.header;
const claimed = indexed.statistics.messageCount;
console.log(JSON.stringify({ profile, claimed, streamed, done: stream.done(), topics }, plain));
