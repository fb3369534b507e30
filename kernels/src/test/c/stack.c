// Measures what the kernels that end with wipe_stack do to the stack. Each runs on a painted stack
// of its own, twice, with different secrets: the two stacks must end up equal. It must also stay
// well within the 80 KiB that HotSpot keeps free for native code.
#include <stdio.h>
#include <stdlib.h>
#include <ucontext.h>

#include "kernels.h"

enum { STACK = 128 << 10, MOST_USED = 64 << 10, PAINT = 0xa5 };

static uint8_t stack[STACK], first_run[STACK];
static uint64_t secrets[1 << 16], table[1 << 16];
static int failures;

static curve_kernel *curve;
static ntt_kernel *ntt;
static nodes_kernel *nodes;
static int operation, words, count;

static void run_curve(void) { curve(operation, (struct curve *)secrets, table, NULL); }

static void run_tabulate(void) { curve(CURVE_TABULATE, &(struct curve){0}, NULL, table); }

static void run_power(void) {
  struct power job = {secrets, secrets + 64, secrets + 128, (uint8_t *)(secrets + 192)};
  struct power jobs[] = {job, job};
  if (operation == POWER_PUBLIC) jobs->exponent = (uint8_t[]){1, 0, 0, 0, 1};
  power_ifma(operation, words, operation == POWER_PREPARE ? 64 * words : 33, jobs, count);
}

static void run_ntt(void) {
  static const struct ring ring = {3329, 1, 1, 1, {0, 1, 2, 3}};
  ntt(operation, (int32_t *)secrets, 1, &ring);
}

static void run_nodes(void) { nodes(operation, 0, (uint8_t *)secrets, 20, (uint8_t *)table); }

static void run_leak(void) {
  volatile UNUSED uint64_t copy[64];
  copy[7] = secrets[0];
}

// Returns how many bytes of the stack depend on the secrets.
static size_t traces_of(const char *name, void (*call)(void)) {
  static ucontext_t caller, start, callee;
  getcontext(&start);
  for (int run = 0; run < 2; run++) {
    memcpy(first_run, stack, STACK);
    memset(stack, PAINT, STACK);
    for (size_t i = 0; i < 4096; i++) secrets[i] = (uint64_t)rand() << 33 | rand() | 1;
    callee = start;
    callee.uc_stack = (stack_t){.ss_sp = stack, .ss_size = STACK};
    callee.uc_link = &caller;
    makecontext(&callee, call, 0);
    swapcontext(&caller, &callee);
  }
  size_t traces = 0, unused = 0;
  for (size_t i = 0; i < STACK; i++) traces += stack[i] != first_run[i];
  while (stack[unused] == PAINT) unused++;
  if (STACK - unused > MOST_USED) {
    printf("%s uses %zu bytes of stack\n", name, STACK - unused);
    failures++;
  }
  return traces;
}

static void check(const char *name, void (*call)(void)) {
  size_t traces = traces_of(name, call);
  if (traces > 0) {
    printf("%s, operation %d, leaves %zu bytes that depend on secrets\n", name, operation, traces);
    failures++;
  }
}

static void check_curve(const char *name, curve_kernel *kernel, int last_operation) {
  curve = kernel;
  check(name, run_tabulate);
  for (operation = CURVE_MULTIPLY_BASE; operation <= last_operation; operation++) {
    check(name, run_curve);
  }
}

static void check_hash_and_ring(nodes_kernel *nodes_under_test, ntt_kernel *ntt_under_test) {
  nodes = nodes_under_test;
  ntt = ntt_under_test;
  for (operation = 0; operation < 2; operation++) {
    check("BLAKE3", run_nodes);
    check("The transform", run_ntt);
  }
}

int main(void) {
  if (traces_of("The control", run_leak) == 0) {
    puts("The check missed a planted secret");
    return 1;
  }
  if (cpu_features() & AVX2) check_hash_and_ring(blake3_avx2, ntt_avx2);
  if (!(cpu_features() & IFMA)) {
    puts("AVX-512: NOT CHECKED: no such instructions here");
    return failures > 0;
  }
  check_hash_and_ring(blake3_avx512, ntt_avx512);
  check_curve("P-224", p224_ifma, CURVE_INVERT);
  check_curve("P-256", p256_ifma, CURVE_INVERT);
  check_curve("P-384", p384_ifma, CURVE_INVERT);
  check_curve("P-521", p521_ifma, CURVE_INVERT);
  check_curve("secp256k1", k256_ifma, CURVE_INVERT);
  check_curve("Curve25519", curve25519_ifma, CURVE_LADDER);
  for (words = 16; words <= POWER_WORDS; words += words < 32 ? 8 : 16) {
    for (operation = POWER_PREPARE; operation <= POWER_PUBLIC; operation++) {
      for (count = 1; count <= (operation == POWER_SECRET && words <= 32 ? 2 : 1); count++) {
        check("RSA", run_power);
      }
    }
  }
  return failures > 0;
}
