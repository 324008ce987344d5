#include "semihosting.h"

#include <stdint.h>
#include <string.h>

enum { SYS_OPEN = 0x01, SYS_WRITE0 = 0x04, SYS_WRITE = 0x05, SYS_READ = 0x06, SYS_EXIT_EXTENDED = 0x20 };
enum { APPLICATION_EXIT = 0x20026 };

static int call_host(int operation, const void *arguments) {
  register int r0 __asm__("r0") = operation;
  register const void *r1 __asm__("r1") = arguments;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
  return r0;
}

int host_open(const char *name, host_mode mode) {
  const int file = call_host(SYS_OPEN, (uintptr_t[]){(uintptr_t)name, mode, strlen(name)});
  if (file < 0) host_fail("a file cannot be opened");
  return file;
}

bool host_read(int file, void *bytes, size_t count) {
  return call_host(SYS_READ, (uintptr_t[]){file, (uintptr_t)bytes, count}) == 0;
}

void host_write(int file, const void *bytes, size_t count) {
  if (call_host(SYS_WRITE, (uintptr_t[]){file, (uintptr_t)bytes, count})) host_fail("a file cannot be written");
}

void host_exit(int status) {
  for (;;) call_host(SYS_EXIT_EXTENDED, (uintptr_t[]){APPLICATION_EXIT, status});
}

void host_fail(const char *cause) {
  call_host(SYS_WRITE0, cause);
  call_host(SYS_WRITE0, "\n");
  host_exit(1);
}
