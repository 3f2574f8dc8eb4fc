/* The property service's socket. No client can make init wait. */
#ifndef CORE_SERVER_H
#define CORE_SERVER_H

#include "property/protocol.h"

/* Binds the socket, anew if it was bound. If that fails it is logged and tried again. */
void property_server_start(void);

/* The request that is being served just now, or NULL. */
extern const struct request *current_request;

/* A client whose answer has to wait. */
struct caller {
    int fd;
    uint32_t message;
    uid_t uid;
};

/* Takes over the client of the request at hand. The second sends the reply and any text, and hangs
 * up. */
struct caller property_server_take_caller(void);
void property_server_answer(struct caller caller, int reply, const char *text, size_t length);

#endif
