/* A touch screen for the window of initrc phone. */
#ifndef INITRC_PHONE_GUEST_TOUCH_H
#define INITRC_PHONE_GUEST_TOUCH_H

/* Relays the events of that tablet for ever. Returns an exit status after a failure. */
int touch_relay(const char *tablet_path);

#endif
