/* The features that this build has, as the boot sees them. */
#ifndef BOOT_DISPATCH_H
#define BOOT_DISPATCH_H

/* Logs each file or property that asks for a feature which this build lacks. */
void log_missing_features(void);

#endif
