/* The device rules that were part of init itself, up to Android 2.2. */
#ifndef RELEASE_DEVICES_H
#define RELEASE_DEVICES_H

typedef void device_visitor(const char *path, const char *mode, const char *user,
                            const char *group);

/* Calls visit with the words of each rule that the present release has. */
void release_for_each_device(device_visitor *visit);

#endif
