#include "ldpc.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "descriptors and plans are little-endian");

enum { FORMAT_VERSION = 1, CRC_BYTES = 4 };
static const uint8_t MAGIC[8] = {0x89, 'L', 'D', 'P', 'C', '\r', '\n', 0x1a};

typedef struct {
  uint8_t magic[8];
  uint32_t format_version;
  uint32_t file_bytes;
  uint32_t abi_version;
  uint32_t n;
  uint32_t k;
  uint32_t memory_bytes;
  uint32_t plan;
  uint32_t data;
  uint32_t word;
  uint32_t llrs;
  uint32_t definition_bytes;
  uint32_t segment_count;
} file_header;

typedef struct {
  uint32_t address;
  uint32_t bytes;
} segment_header;

/* Bit by bit: it runs once, and a table would cost 1 KiB. */
static uint32_t crc32c(const uint8_t *bytes, uint32_t count) {
  uint32_t remainder = UINT32_MAX;
  for (uint32_t at = 0; at < count; at++) {
    remainder ^= bytes[at];
    for (int bit = 0; bit < 8; bit++) remainder = (remainder >> 1) ^ (remainder & 1 ? 0x82f63b78 : 0);
  }
  return ~remainder;
}

static uint32_t bytes_for_bits(uint32_t bits) { return bits / 8 + (bits % 8 != 0); }

/* Written so that no sum can wrap around. */
static bool fits(uint32_t start, uint32_t count, uint32_t end) { return start <= end && count <= end - start; }

static ldpc_status read_header(file_header *header, const uint8_t *file, size_t max_file_bytes) {
  if (max_file_bytes < sizeof *header || memcmp(file, MAGIC, sizeof MAGIC)) return LDPC_NOT_A_DESCRIPTOR;
  memcpy(header, file, sizeof *header);
  if (header->file_bytes < sizeof *header + CRC_BYTES || header->file_bytes > max_file_bytes) return LDPC_DAMAGED;
  uint32_t stored_crc;
  memcpy(&stored_crc, file + header->file_bytes - CRC_BYTES, CRC_BYTES);
  if (stored_crc != crc32c(file, header->file_bytes - CRC_BYTES)) return LDPC_DAMAGED;
  if (header->format_version != FORMAT_VERSION) return LDPC_OTHER_VERSION;

  const uint32_t end = header->memory_bytes;
  const bool buffers_fit = fits(header->plan, sizeof(ldpc_outcome), end) &&
                           fits(header->data, bytes_for_bits(header->k), end) &&
                           fits(header->word, bytes_for_bits(header->n), end) && fits(header->llrs, header->n, end);
  return buffers_fit ? LDPC_OPENED : LDPC_DAMAGED;
}

static bool load_segments(const file_header *header, const uint8_t *file, uint8_t *memory) {
  const uint32_t end = header->file_bytes - CRC_BYTES;
  if (!fits(sizeof *header, header->definition_bytes, end)) return false;
  uint32_t at = sizeof *header + header->definition_bytes;
  memset(memory, 0, header->memory_bytes);
  for (uint32_t index = 0; index < header->segment_count; index++) {
    segment_header segment;
    if (!fits(at, sizeof segment, end)) return false;
    memcpy(&segment, file + at, sizeof segment);
    at += sizeof segment;
    if (!fits(at, segment.bytes, end) || !fits(segment.address, segment.bytes, header->memory_bytes)) return false;
    memcpy(memory + segment.address, file + at, segment.bytes);
    at += segment.bytes;
  }
  return at == end;
}

ldpc_status ldpc_open(ldpc_codec *codec, const uint8_t *file, size_t max_file_bytes, uint8_t *memory,
                      size_t memory_bytes) {
  file_header header;
  const ldpc_status status = read_header(&header, file, max_file_bytes);
  if (status != LDPC_OPENED) return status;

  Z_core_instance_t *core = &codec->core;
  Z_core_init_module();
  Z_core_instantiate(core);
  if (header.abi_version != *Z_coreZ_ABI_VERSION(core) || *Z_coreZ_HAS_SIMD(core)) return LDPC_OTHER_VERSION;
  if (header.memory_bytes > memory_bytes) return LDPC_TOO_LITTLE_MEMORY;
  if (!load_segments(&header, file, memory)) return LDPC_DAMAGED;
  *Z_coreZ_memory(core) = (wasm_rt_memory_t){.data = memory, .size = header.memory_bytes};

  codec->n = header.n;
  codec->k = header.k;
  codec->data = memory + header.data;
  codec->data_bytes = bytes_for_bits(header.k);
  codec->word = memory + header.word;
  codec->word_bytes = bytes_for_bits(header.n);
  codec->llrs = (int8_t *)(memory + header.llrs);
  codec->plan = header.plan;
  return LDPC_OPENED;
}

static ldpc_outcome last_outcome(ldpc_codec *codec) {
  ldpc_outcome outcome;
  memcpy(&outcome, Z_coreZ_memory(&codec->core)->data + codec->plan, sizeof outcome);
  return outcome;
}

void ldpc_encode(ldpc_codec *codec) { Z_coreZ_encode(&codec->core, codec->plan); }

uint32_t ldpc_syndrome_weight(ldpc_codec *codec) { return Z_coreZ_syndromeWeight(&codec->core, codec->plan); }

ldpc_outcome ldpc_decode_hard(ldpc_codec *codec, bool bit_flip_only) {
  Z_coreZ_decodeHard(&codec->core, codec->plan, bit_flip_only);
  return last_outcome(codec);
}

ldpc_outcome ldpc_decode_soft(ldpc_codec *codec) {
  Z_coreZ_decodeSoft(&codec->core, codec->plan);
  return last_outcome(codec);
}
