/* What board.ld and board.c give the application. */
#pragma once

#include <stdint.h>

/* The part of flash that holds a descriptor. */
extern const uint8_t descriptor_start[], descriptor_end[];
/* All RAM that the stack and the statics leave. */
extern uint8_t free_ram_start[], free_ram_end[];

/* The most stack that has been in use since reset. */
uint32_t stack_high_water_bytes(void);
