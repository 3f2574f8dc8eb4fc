/* The unit tests link init's own sources as a dry run, under the sanitizers. */
#ifndef UNIT_UNIT_H
#define UNIT_UNIT_H

#include "lib/sys/fail.h"
#include "support/files.h"
#include "support/harness.h"

/* What has been logged, as "file:line: text" lines. Taking it empties it. */
const char *take_log(void);
extern int log_collected; /* the least urgent level that it has */

/* Writes a file of the simulated machine. */
void put_file(const char *path, const char *text);

/* Settles the release and creates the property area, with that as the kernel's command line. */
void power_on(const char *cmdline);

/* The clock stands still but for this, which also runs the timers. */
void pass_time(int milliseconds);

void add_text_tests(void);
void add_limit_tests(void);
void add_pattern_tests(void);
void add_property_tests(void);
void add_state_tests(void);
void add_device_tests(void);
void add_release_tests(void);
void add_reference_tests(void);
void add_storage_tests(void);
void add_later_tests(void);

#endif
