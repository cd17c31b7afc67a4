/* Runs calls of AVR routines in simavr: simavr-harness JOBS ANSWERS.
 * AvrJob.java writes the first file, and AvrAnswer.java reads the second. */
#include <simavr/sim_avr.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SREG_ADDRESS = 0x5f, CALLER = 0x3fff, CYCLE_LIMIT = 100000000 };

static FILE *in, *out;

static void fail(const char *why) {
  fprintf(stderr, "simavr-harness: %s\n", why);
  exit(1);
}

static uint8_t *read_bytes(size_t count) {
  uint8_t *bytes = malloc(count + 1);
  if (!bytes || fread(bytes, 1, count, in) != count) fail("the job is cut short");
  return bytes;
}

static int *read_numbers(int count) {
  int *numbers = calloc(count + 1, sizeof *numbers);
  for (int i = 0; i < 4 * count; i++) numbers[i / 4] = numbers[i / 4] << 8 | fgetc(in);
  return numbers;
}

static void put_number(uint8_t *to, uint32_t number) {
  for (int i = 0; i < 4; i++) to[i] = number >> (24 - 8 * i);
}

/* simavr keeps the flags apart from the data space, a byte for each. */
static void poke(avr_t *avr, int address, uint8_t value) {
  avr->data[address] = value;
  if (address == SREG_ADDRESS)
    for (int bit = 0; bit < 8; bit++) avr->sreg[bit] = value >> bit & 1;
}

static uint8_t peek(avr_t *avr, int address) {
  if (address != SREG_ADDRESS) return avr->data[address];
  uint8_t sreg = 0;
  for (int bit = 0; bit < 8; bit++) sreg |= (avr->sreg[bit] != 0) << bit;
  return sreg;
}

static uint32_t call(avr_t *avr, int entry, int sp) {
  avr->data[sp] = CALLER & 0xff;
  avr->data[sp - 1] = CALLER >> 8;
  avr->data[R_SPL] = sp - 2;
  avr->data[R_SPH] = (sp - 2) >> 8;
  avr->pc = entry;
  avr_cycle_count_t start = avr->cycle;
  while (avr->pc != 2 * CALLER)
    if (avr_run(avr) != cpu_Running || avr->cycle - start > CYCLE_LIMIT) fail("no return");
  return avr->cycle - start;
}

static void run_job(void) {
  int *header = read_numbers(9);
  int sram = header[0], sp = header[1], entry = header[2], flash_size = header[3];
  int data_size = header[4], inputs = header[5], outputs = header[6];
  size_t rows = header[7], answer_size = 4 + outputs;
  uint8_t *flash = read_bytes(flash_size), *data = read_bytes(data_size);
  int *input = read_numbers(inputs), *output = read_numbers(outputs);
  uint8_t *values = read_bytes(rows * inputs), *answers = malloc(rows * answer_size + 4);

  avr_t *avr = avr_make_mcu_by_name(sram == 0x60 ? "atmega32" : "atmega328p");
  if (!avr || avr_init(avr)) fail("no such chip");
  avr_loadcode(avr, flash, flash_size, 0);

  clock_t start = clock();
  for (int round = 0; round < header[8]; round++) {
    for (size_t row = 0; row < rows; row++) {
      uint8_t *answer = answers + row * answer_size;
      memcpy(avr->data + sram, data, data_size);
      avr->data[1] = 0;
      for (int i = 0; i < inputs; i++) poke(avr, input[i], values[row * inputs + i]);
      put_number(answer, call(avr, entry, sp));
      for (int i = 0; i < outputs; i++) answer[4 + i] = peek(avr, output[i]);
    }
  }
  put_number(answers + rows * answer_size, (clock() - start) * 1e6 / CLOCKS_PER_SEC);
  fwrite(answers, 1, rows * answer_size + 4, out);

  avr_terminate(avr);
  void *held[] = {header, flash, data, input, output, values, answers};
  for (size_t i = 0; i < sizeof held / sizeof *held; i++) free(held[i]);
}

int main(int argc, char **argv) {
  if (argc != 3 || !(in = fopen(argv[1], "rb")) || !(out = fopen(argv[2], "wb")))
    fail("usage: simavr-harness JOBS ANSWERS");
  while (ungetc(fgetc(in), in) != EOF) run_job();
  return fclose(out) != 0;
}
