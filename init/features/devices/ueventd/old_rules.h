/* The device rules that were part of init itself, up to Android 2.2. */
#ifndef UEVENTD_OLD_RULES_H
#define UEVENTD_OLD_RULES_H

typedef void device_visitor(const char *path, const char *mode, const char *user,
                            const char *group);

/* Calls visit with the words of each rule that the present release has. */
void release_for_each_device(device_visitor *visit);

#endif
