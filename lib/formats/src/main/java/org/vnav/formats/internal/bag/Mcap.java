package org.vnav.formats.internal.bag;

/** The constants of the MCAP format. A record is an opcode, a 64-bit length and a body. */
final class Mcap {
  /** {@code 89 M C A P 0 \r \n}, read little-endian. It opens and closes a file. */
  static final long MAGIC = 0x0A0D_3050_4143_4D89L;

  /** Bytes of opcode and length. */
  static final int PREFIX = 9;

  static final int HEADER = 0x01;
  static final int FOOTER = 0x02;
  static final int SCHEMA = 0x03;
  static final int CHANNEL = 0x04;
  static final int MESSAGE = 0x05;
  static final int CHUNK = 0x06;
  static final int MESSAGE_INDEX = 0x07;
  static final int CHUNK_INDEX = 0x08;
  static final int STATISTICS = 0x0B;
  static final int SUMMARY_OFFSET = 0x0E;
  static final int DATA_END = 0x0F;

  private Mcap() {}
}
