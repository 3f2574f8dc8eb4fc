/* The groups of system tests. */
#ifndef SYSTEM_SUITES_H
#define SYSTEM_SUITES_H

void add_case_tests(void);
void add_foreign_case_tests(void);
void add_client_tests(void);
void add_guard_tests(void);
void add_exhaustion_tests(void);
void add_sequence_tests(void);
void add_fault_tests(void);
void add_limit_tests(void);
void add_plan_tests(void);
void add_check_tests(void);
void add_tailor_tests(void);
void add_convert_tests(void);
void add_kernel_tests(void);
void add_floor_tests(void);
void add_smallest_build_tests(void);

/* Those that `make check` can run, or the others. */
void add_transcript_tests(int are_quick);

/* Boots the case that the text is, and takes its steps. */
void run_case_text(char *text, const char *init);

/* As PID 1, just before init: makes every system call after Linux 2.6.27 fail with ENOSYS. */
void simulate_old_kernel(void);
void simulate_old_kernel_under_emulator(void);

#endif
