/* Booting an init on a simulated phone, and setting two such boots side by side. */
#ifndef INITRC_COMPARE_TRIAL_H
#define INITRC_COMPARE_TRIAL_H

#include "initrc/compare/facts.h"
#include "initrc/compare/phone.h"

/* Boots that binary as the /init of those entries. If it could not be run, or did not come to rest,
 * trial_failure says why. `whose` is for the line of progress. */
void trial_run(const struct phone *phone, const struct listnode *members, struct bytes binary,
               const char *whose, struct facts *facts);

/* The same, for several boots side by side. The facts are filled in by trials_finish at the latest.
 */
void trial_start(const struct phone *phone, const struct listnode *members, struct bytes binary,
                 const char *whose, struct facts *facts);
void trials_finish(void);

#define trial_failure(facts) fact_value(facts, FACT_FAILURE, "")

/* emulator.c. The path of qemu-user for that program, or NULL with a reason. */
const char *emulator_for(struct bytes binary);

/* A copy of an init that does without what only an Android kernel has. */
struct bytes emulator_adapt(struct bytes binary);

/* report.c. True if the path leads to the same device in both boots, by whatever links, or to a
 * directory of block devices. */
int report_leads_to_the_same(const struct facts *theirs, const struct facts *ours,
                             const char *path);

/* The second lists the subjects on which the boots differ, but for the harmless ones. */
int report_is_harmless(const struct facts *theirs, const struct facts *ours, enum fact_kind kind,
                       const char *subject);
struct strings report_differences(const struct facts *theirs, const struct facts *ours,
                                  enum fact_kind kind);
void report_comparison(const struct facts *theirs, const struct facts *ours);

/* Prints one section of a comparison: how many facts of that kind are alike, and those subjects. */
void report_section(const struct facts *theirs, const struct facts *ours, enum fact_kind kind,
                    struct strings subjects);

#endif
