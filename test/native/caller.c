/*
 * Calls a function as each system would, and says whether the registers that it must preserve were
 * preserved. Across the call, the compiler trusts them to hold what it put there.
 */
#define GENERAL(DO) DO(rbx) DO(rbp) DO(r12) DO(r13) DO(r14) DO(r15)
#define WINDOWS_GENERAL(DO) GENERAL(DO) DO(rsi) DO(rdi)
#define WINDOWS_VECTORS(DO) \
  DO(xmm6) DO(xmm7) DO(xmm8) DO(xmm9) DO(xmm10) DO(xmm11) DO(xmm12) DO(xmm13) DO(xmm14) DO(xmm15)

typedef long pair __attribute__((vector_size(16)));

#define HOLD(name) register long name __asm__(#name) = __COUNTER__; __asm__ volatile("" : "+r"(name)); \
  volatile long old_##name = name;
#define CHECK(name) __asm__ volatile("" : "+r"(name)); changed |= name != old_##name;
#define HOLD_VECTOR(name) register pair name __asm__(#name) = {__COUNTER__, -1}; \
  __asm__ volatile("" : "+x"(name)); volatile pair old_##name = name;
#define CHECK_VECTOR(name) __asm__ volatile("" : "+x"(name)); \
  changed |= name[0] != old_##name[0] || name[1] != old_##name[1];

int call_as_system_v(void (*function)(void)) {
  GENERAL(HOLD)
  function();
  int changed = 0;
  GENERAL(CHECK)
  return !changed;
}

int call_as_windows(__attribute__((ms_abi)) void (*function)(void)) {
  WINDOWS_GENERAL(HOLD) WINDOWS_VECTORS(HOLD_VECTOR)
  function();
  int changed = 0;
  WINDOWS_GENERAL(CHECK) WINDOWS_VECTORS(CHECK_VECTOR)
  return !changed;
}
