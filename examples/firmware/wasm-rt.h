/* The little that wasm2c's output asks of a runtime, for a module with one memory and no imports or tables. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define wasm_rt_memcpy __builtin_memcpy

/* Every access is checked against `size`, which need not be a whole number of 64 KiB pages. */
typedef struct {
  uint8_t *data;
  uint32_t size;
} wasm_rt_memory_t;

/* The core starts with no memory; ldpc_open gives it the caller's. */
#define wasm_rt_allocate_memory(memory, pages, max_pages) (*(memory) = (wasm_rt_memory_t){0})
#define wasm_rt_free_memory(memory) ((void)(memory))
#define wasm_rt_is_initialized() true
/* Function types matter only to indirect calls, and the core makes none. */
#define wasm_rt_register_func_type(...) 0

typedef enum {
  WASM_RT_TRAP_OOB,
  WASM_RT_TRAP_INT_OVERFLOW,
  WASM_RT_TRAP_DIV_BY_ZERO,
  WASM_RT_TRAP_UNREACHABLE,
} wasm_rt_trap_t;

/* The application defines this. With an intact descriptor and intact memory it is never called. */
_Noreturn void wasm_rt_trap(wasm_rt_trap_t cause);

/* wasm2c emits helpers for tables whether or not a module has any. These types only let them compile. */
typedef void (*wasm_rt_function_ptr_t)(void);
typedef struct {
  uint32_t type;
  wasm_rt_function_ptr_t function;
  void *instance;
} wasm_rt_funcref_t;
typedef void *wasm_rt_externref_t;
typedef struct {
  wasm_rt_funcref_t *data;
  uint32_t size;
} wasm_rt_funcref_table_t;
typedef struct {
  wasm_rt_externref_t *data;
  uint32_t size;
} wasm_rt_externref_table_t;
#define wasm_rt_externref_null_value 0
