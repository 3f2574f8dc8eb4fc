/* Writing an empty ext4 file system. */
#ifndef FEATURES_WIPE_H
#define FEATURES_WIPE_H

#include "lib/sys/system.h"

/* Uses no more than so many bytes of the device. With may_encrypt its directories can be given
 * encryption policies, and a kernel that knows nothing of those will not mount it. It may take
 * long. */
int ext4_format(int fd, off_t bytes, int may_encrypt);

#endif
