/* The addresses of Arm's MPS2 board, with the memory sizes of a small controller. */
MEMORY {
  PROGRAM (rx) : ORIGIN = 0x00000000, LENGTH = 128K
  DESCRIPTOR (r) : ORIGIN = 0x00020000, LENGTH = 128K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 192K
}

STACK_BYTES = 2K;

ENTRY(on_reset)

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > PROGRAM
  .ARM.exidx : { *(.ARM.exidx*) } > PROGRAM

  /* Lowest in RAM, so that an overflow cannot run into data. */
  .stack (NOLOAD) : { stack_start = .; . += STACK_BYTES; stack_end = .; } > RAM
  .data : { data_start = .; *(.data*) data_end = .; } > RAM AT > PROGRAM
  .bss (NOLOAD) : { bss_start = .; *(.bss*) *(COMMON) . = ALIGN(8); bss_end = .; } > RAM

  data_in_flash = LOADADDR(.data);
  free_ram_start = bss_end;
  free_ram_end = ORIGIN(RAM) + LENGTH(RAM);
  descriptor_start = ORIGIN(DESCRIPTOR);
  descriptor_end = ORIGIN(DESCRIPTOR) + LENGTH(DESCRIPTOR);
}
