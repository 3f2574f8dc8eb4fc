/* What `initctl status` is told. property/protocol.h has the format. */
#ifndef CORE_STATUS_H
#define CORE_STATUS_H

#include "sys/buffer.h"

/* One service for each request, so that no reply can outgrow the socket's buffer. */
int status_describe(struct buffer *text, const char *name, int wants_next);

#endif
