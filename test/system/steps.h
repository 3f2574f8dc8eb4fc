/* The steps of a case; test/cases/README lists them. */
#ifndef SYSTEM_STEPS_H
#define SYSTEM_STEPS_H

/* Runs the lines on the machine, which has just booted. */
void run_steps(char *lines);

#endif
