/* Running as the init of an Android release. */
#ifndef ANDROID_ANDROID_H
#define ANDROID_ANDROID_H

/* Settles the release. This comes before the property area, whose layout depends on it. */
int android_settle_release(void);

/* Why it is that one, as the log has it. */
extern char android_release_reason[];

/* What the kernel and /dev need for that release, once it is settled. */
int android_adjust_machine(void);

/* A step of the boot, just before `init`. */
int android_raise_mmap_randomness(char **args);

/* Sets what follows from /default.prop and the kernel's properties together. */
int android_derive_properties(void);

#endif
