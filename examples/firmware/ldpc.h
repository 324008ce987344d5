/* A host for core-scalar.wasm as translated by wasm2c. It needs no heap and no operating system. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core.h"

typedef enum {
  LDPC_OPENED,
  LDPC_NOT_A_DESCRIPTOR,
  LDPC_DAMAGED,
  /* Written for another core: export it anew. */
  LDPC_OTHER_VERSION,
  LDPC_TOO_LITTLE_MEMORY,
} ldpc_status;

typedef enum { LDPC_BY_SYNDROME, LDPC_BY_BIT_FLIP, LDPC_BY_MIN_SUM, LDPC_BY_LAST_RESORT } ldpc_decoder;

/* The first four fields of the plan. */
typedef struct {
  uint32_t ok;
  uint32_t iterations;
  uint32_t decoder;
  uint32_t corrected;
} ldpc_outcome;

/* The buffers lie in the memory given to ldpc_open. Any call may overwrite all three. */
typedef struct {
  uint32_t n;
  uint32_t k;
  /* May be the start of `word`. */
  uint8_t *data;
  uint32_t data_bytes;
  uint8_t *word;
  uint32_t word_bytes;
  /* One for each of the n bits; positive means 0. */
  int8_t *llrs;

  Z_core_instance_t core;
  uint32_t plan;
} ldpc_codec;

/*
 * Checks the descriptor that starts at `file` and has at most `max_file_bytes`, and loads it into `memory`.
 * The descriptor is not needed afterwards. `memory` is the codec's for as long as that is used.
 */
ldpc_status ldpc_open(ldpc_codec *codec, const uint8_t *file, size_t max_file_bytes, uint8_t *memory,
                      size_t memory_bytes);

/* From `data` to `word`. */
void ldpc_encode(ldpc_codec *codec);
/* The number of checks that `word` fails. */
uint32_t ldpc_syndrome_weight(ldpc_codec *codec);
/* From `word` to `word` and `data`. */
ldpc_outcome ldpc_decode_hard(ldpc_codec *codec, bool bit_flip_only);
/* From `llrs` to `word` and `data`. */
ldpc_outcome ldpc_decode_soft(ldpc_codec *codec);
