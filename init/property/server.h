/* The property service's socket. No client can make init wait. */
#ifndef PROPERTY_SERVER_H
#define PROPERTY_SERVER_H

/* Binds the socket, anew if it was bound. If that fails it is logged and tried again. */
void property_server_start(void);

#endif
