/* Start-up for a Cortex-M. */
#include "board.h"

#include <string.h>

#include "semihosting.h"

#define STACK_PAINT 0xa5c3e187u

extern uint32_t stack_start[], stack_end[];
extern uint8_t data_in_flash[], data_start[], data_end[], bss_start[], bss_end[];

int main(void);

uint32_t stack_high_water_bytes(void) {
  const volatile uint32_t *word = stack_start;
  while (*word == STACK_PAINT) word++;
  return (uintptr_t)stack_end - (uintptr_t)word;
}

void on_reset(void) {
  uint32_t *stack_pointer;
  __asm__ volatile("mov %0, sp" : "=r"(stack_pointer));
  for (volatile uint32_t *word = stack_start; word < stack_pointer; word++) *word = STACK_PAINT;
  memcpy(data_start, data_in_flash, data_end - data_start);
  memset(bss_start, 0, bss_end - bss_start);
  host_exit(main());
}

static void on_fault(void) { host_fail("the processor faulted"); }

/* Faults that are not enabled, which is all of them, arrive as a hard fault. */
__attribute__((section(".vectors"), used)) static const struct {
  uint32_t *initial_stack;
  void (*reset)(void), (*non_maskable)(void), (*hard_fault)(void);
} VECTORS = {stack_end, on_reset, on_fault, on_fault};
