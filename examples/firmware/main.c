/*
 * Opens the descriptor in flash, and answers the file `requests` in the file `replies`. A request is a letter
 * and its input. The last four bytes of the replies are the stack's high-water mark.
 */
#include "board.h"
#include "ldpc.h"
#include "semihosting.h"

enum { ENCODE = 'e', SYNDROME_WEIGHT = 'w', DECODE_BIT_FLIP = 'f', DECODE_HARD = 'h', DECODE_SOFT = 's' };

static const char *const REFUSALS[] = {
    [LDPC_NOT_A_DESCRIPTOR] = "flash holds no descriptor",
    [LDPC_DAMAGED] = "the descriptor is damaged",
    [LDPC_OTHER_VERSION] = "the descriptor is for another version of the core",
    [LDPC_TOO_LITTLE_MEMORY] = "the code needs more RAM than there is",
};

static ldpc_codec codec;
static int requests, replies;

void wasm_rt_trap(wasm_rt_trap_t cause) {
  host_fail(cause == WASM_RT_TRAP_OOB ? "the core reached outside its memory" : "the core trapped");
}

/* Frames go straight into the codec's buffers, as a DMA engine would put them. */
static void receive(void *buffer, uint32_t count) {
  if (!host_read(requests, buffer, count)) host_fail("a request is cut short");
}

static void reply_number(uint32_t number) { host_write(replies, &number, sizeof number); }

static void reply_decoded(ldpc_outcome outcome) {
  host_write(replies, &outcome, sizeof outcome);
  host_write(replies, codec.word, codec.word_bytes);
  host_write(replies, codec.data, codec.data_bytes);
}

static void serve(char request) {
  switch (request) {
    case ENCODE:
      receive(codec.data, codec.data_bytes);
      ldpc_encode(&codec);
      host_write(replies, codec.word, codec.word_bytes);
      break;
    case SYNDROME_WEIGHT:
      receive(codec.word, codec.word_bytes);
      reply_number(ldpc_syndrome_weight(&codec));
      break;
    case DECODE_BIT_FLIP:
    case DECODE_HARD:
      receive(codec.word, codec.word_bytes);
      reply_decoded(ldpc_decode_hard(&codec, request == DECODE_BIT_FLIP));
      break;
    case DECODE_SOFT:
      receive(codec.llrs, codec.n);
      reply_decoded(ldpc_decode_soft(&codec));
      break;
    default:
      host_fail("a request is unknown");
  }
}

int main(void) {
  const ldpc_status status = ldpc_open(&codec, descriptor_start, descriptor_end - descriptor_start, free_ram_start,
                                       free_ram_end - free_ram_start);
  if (status != LDPC_OPENED) host_fail(REFUSALS[status]);

  requests = host_open("requests", HOST_READ_BINARY);
  replies = host_open("replies", HOST_WRITE_BINARY);
  for (char request; host_read(requests, &request, 1);) serve(request);
  reply_number(stack_high_water_bytes());
  return 0;
}
