/* Files, text and an exit status by way of the debugger or emulator. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum { HOST_READ_BINARY = 1, HOST_WRITE_BINARY = 5 } host_mode;

/* Stops the program if the file cannot be opened. */
int host_open(const char *name, host_mode mode);
/* Whether all `count` bytes were there. */
bool host_read(int file, void *bytes, size_t count);
void host_write(int file, const void *bytes, size_t count);
_Noreturn void host_exit(int status);
/* Prints a line and exits with status 1. */
_Noreturn void host_fail(const char *cause);
